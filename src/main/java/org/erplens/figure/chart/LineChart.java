package org.erplens.figure.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.erplens.data.TimeAxis;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.DefaultIntervalXYDataset;
import org.jspecify.annotations.Nullable;

/**
 * Curves, error bands and points on two axes. Series are drawn in the order given; one with an
 * empty name stays out of the legend. NaN leaves a gap. Axis labels state their unit.
 */
public final class LineChart implements Panel {
  /** The label of every time axis. */
  public static final String TIME = "Time (ms)";

  private record Series(
      double[] x, double[] y, double[] low, double[] high, Color color, @Nullable Stroke line) {}

  private final Axis horizontal;
  private final Axis vertical;
  private final List<Series> series = new ArrayList<>();
  private final Legend legend = new Legend();
  private final List<Consumer<XYPlot>> marks = new ArrayList<>();
  private String title = "";
  private int width = Theme.PAGE_WIDTH / 2;
  private int height = 280;
  private int right = Frame.RIGHT_MARGIN;

  public LineChart(String horizontalLabel, String verticalLabel) {
    horizontal = new Axis(horizontalLabel);
    vertical = new Axis(verticalLabel);
    vertical.pad(0.06);
  }

  /** A chart over milliseconds, with faint lines at zero on both axes. */
  public static LineChart overTime(String verticalLabel) {
    return new LineChart(TIME, verticalLabel).markX(0).markY(0);
  }

  /** The time of each sample, in milliseconds. */
  public static double[] milliseconds(TimeAxis time) {
    return IntStream.range(0, time.samples())
        .mapToDouble(sample -> 1000 * time.seconds(sample))
        .toArray();
  }

  public LineChart title(String text) {
    title = text;
    return this;
  }

  public LineChart size(int newWidth, int newHeight) {
    width = newWidth;
    height = newHeight;
    return this;
  }

  public LineChart line(String name, double[] x, double[] y, Color color) {
    return add(name, new Series(x, y, y, y, color, Theme.stroke(1.8)));
  }

  /** A thin, pale line, for one of many. */
  public LineChart thin(String name, double[] x, double[] y, Color color) {
    return add(name, new Series(x, y, y, y, Theme.translucent(color, 0.5), Theme.HAIRLINE));
  }

  public LineChart dashed(String name, double[] x, double[] y, Color color) {
    return add(name, new Series(x, y, y, y, color, Theme.DASHED));
  }

  /** A line within a band of plus and minus the error. */
  public LineChart band(String name, double[] x, double[] y, double[] error, Color color) {
    return band(name, x, y, shifted(y, error, -1), shifted(y, error, 1), color);
  }

  public LineChart band(
      String name, double[] x, double[] y, double[] low, double[] high, Color color) {
    return add(name, new Series(x, y, low, high, color, Theme.stroke(1.8)));
  }

  public LineChart points(String name, double[] x, double[] y, Color color) {
    return points(name, x, y, y, y, color);
  }

  /** Points with error bars from low to high. */
  public LineChart points(
      String name, double[] x, double[] y, double[] low, double[] high, Color color) {
    horizontal.pad(0.05);
    return add(name, new Series(x, y, low, high, color, null));
  }

  /** Shades a stretch of the horizontal axis. */
  public LineChart shade(double from, double to, Color color) {
    marks.add(
        plot ->
            plot.addDomainMarker(
                new IntervalMarker(
                    horizontal.place(from),
                    horizontal.place(to),
                    color,
                    Theme.HAIRLINE,
                    null,
                    null,
                    0.13f),
                Layer.BACKGROUND));
    return this;
  }

  /** A faint vertical line, which does not widen the axis. */
  public LineChart markX(double x) {
    marks.add(
        plot ->
            plot.addDomainMarker(
                new ValueMarker(horizontal.place(x), Theme.FAINT, Theme.HAIRLINE),
                Layer.BACKGROUND));
    return this;
  }

  /** A faint horizontal line, which does not widen the axis. */
  public LineChart markY(double y) {
    marks.add(
        plot ->
            plot.addRangeMarker(
                new ValueMarker(vertical.place(y), Theme.FAINT, Theme.HAIRLINE), Layer.BACKGROUND));
    return this;
  }

  /** Writes a few letters beside a point. */
  public LineChart label(String text, double x, double y) {
    marks.add(
        plot -> {
          XYTextAnnotation note =
              new XYTextAnnotation(
                  "  " + Theme.printable(text), horizontal.place(x), vertical.place(y));
          note.setFont(Theme.SMALL);
          note.setPaint(Theme.INK);
          note.setTextAnchor(TextAnchor.CENTER_LEFT);
          plot.addAnnotation(note);
        });
    return this;
  }

  public LineChart rangeX(double from, double to) {
    horizontal.fix(from, to);
    return this;
  }

  public LineChart rangeY(double from, double to) {
    vertical.fix(from, to);
    return this;
  }

  public LineChart logX() {
    horizontal.makeLogarithmic();
    return this;
  }

  /** Names the places 0, 1, 2, ... of the horizontal axis. */
  public LineChart categories(List<String> names) {
    horizontal.name(names);
    return this;
  }

  /** Names the places 0, 1, 2, ... of the vertical axis, from the top. */
  public LineChart rows(List<String> names) {
    vertical.name(names);
    vertical.invert();
    return this;
  }

  /** Leaves the room of a colour bar free, so that it lines up with a heat map above or below. */
  public LineChart alignedWithHeatMap() {
    right = ColorScale.BAR_SPACE;
    return this;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public synchronized void draw(Graphics2D graphics, Rectangle2D area) {
    XYPlot plot = new XYPlot();
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    plot.setRenderer(new XYLineAndShapeRenderer());
    for (int index = 0; index < series.size(); index++) {
      Series one = series.get(index);
      double[] x = placed(horizontal, one.x);
      DefaultIntervalXYDataset data = new DefaultIntervalXYDataset();
      data.addSeries(
          index,
          new double[][] {
            x, x, x, placed(vertical, one.y), placed(vertical, one.low), placed(vertical, one.high)
          });
      plot.setDataset(index, data);
      plot.setRenderer(index, renderer(one));
    }
    marks.forEach(mark -> mark.accept(plot));
    double top = title.isEmpty() ? 10 : Frame.TITLE_HEIGHT;
    double across = area.getWidth() - vertical.roomAtLeft() - right;
    Rectangle2D data =
        Frame.draw(
            graphics, area, plot, horizontal, vertical, title, top + legend.height(across), right);
    legend.draw(graphics, data.getX(), area.getY() + top, across);
  }

  private LineChart add(String name, Series one) {
    if (one.x.length != one.y.length) {
      throw new IllegalArgumentException(one.x.length + " places for " + one.y.length + " values");
    }
    series.add(one);
    legend.add(name, one.color);
    return this;
  }

  private static XYLineAndShapeRenderer renderer(Series one) {
    XYLineAndShapeRenderer renderer;
    if (one.line == null) {
      XYErrorRenderer bars = new XYErrorRenderer();
      bars.setDrawXError(false);
      bars.setDrawYError(!Arrays.equals(one.low, one.high));
      bars.setCapLength(0);
      bars.setErrorStroke(Theme.stroke(1.2));
      double radius = one.x.length > 100 ? 1.5 : 3.2;
      bars.setSeriesShape(0, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
      bars.setDrawOutlines(false);
      renderer = bars;
    } else if (Arrays.equals(one.low, one.high)) {
      renderer = new XYLineAndShapeRenderer(true, false);
      renderer.setDrawSeriesLineAsPath(true);
    } else {
      DeviationRenderer band = new DeviationRenderer(true, false);
      band.setAlpha(0.2f);
      band.setSeriesFillPaint(0, one.color);
      renderer = band;
    }
    renderer.setSeriesPaint(0, one.color);
    renderer.setSeriesStroke(0, one.line);
    return renderer;
  }

  private static double[] placed(Axis axis, double[] values) {
    Arrays.stream(values).forEach(axis::include);
    return Arrays.stream(values).map(axis::place).toArray();
  }

  private static double[] shifted(double[] y, double[] error, int sign) {
    return IntStream.range(0, y.length)
        .mapToDouble(at -> y[at] + (Double.isNaN(error[at]) ? 0 : sign * error[at]))
        .toArray();
  }
}
