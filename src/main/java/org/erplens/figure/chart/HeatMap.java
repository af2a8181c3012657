package org.erplens.figure.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.erplens.data.TimeAxis;
import org.jfree.chart.plot.XYPlot;

/** A matrix as colours, with a colour bar. Values, outlines and overlays go row after row. */
public final class HeatMap implements Panel {
  private static final int MOST_PIXELS = 600;
  private static final int SMOOTH_COLUMNS = 200;
  private static final int SMOOTH_ROWS = 100;
  private static final int RED = 0xe3120b;
  private static final int BLUE = 0x0b6fe3;

  private final float[] values;
  private final int columns;
  private final int rows;
  private final Axis horizontal;
  private final ColorScale scale;
  private Axis vertical = new Axis("");
  private boolean upward;
  private boolean smooth;
  private float[] contoured = {};
  private boolean[] outlined = {};
  private float[] overlay = {};
  private double[] trace = {};
  private double[] dots = {};
  private double zero = Double.NaN;
  private String title = "";
  private boolean bar = true;
  private int width = Theme.PAGE_WIDTH / 2;
  private int height = 280;

  /** A matrix whose columns are evenly spaced from {@code first} in steps of {@code step}. */
  public HeatMap(
      float[] values, int columns, String label, double first, double step, ColorScale scale) {
    if (values.length == 0 || values.length % columns != 0) {
      throw new IllegalArgumentException(values.length + " values are no rows of " + columns);
    }
    this.values = values;
    this.columns = columns;
    this.rows = values.length / columns;
    this.scale = scale;
    horizontal = new Axis(label);
    horizontal.fix(first - step / 2, first + (columns - 0.5) * step);
    numberedRows("", rows);
  }

  /** A matrix whose columns are the samples of a time axis. */
  public static HeatMap overTime(float[] values, TimeAxis time, ColorScale scale) {
    return overTime(values, time, LineChart.TIME, scale);
  }

  /** As above, with another label for the axis. */
  public static HeatMap overTime(float[] values, TimeAxis time, String label, ColorScale scale) {
    HeatMap map =
        new HeatMap(
            values, time.samples(), label, 1000 * time.startSeconds(), 1000 / time.rateHz(), scale);
    map.zero = time.startSeconds() < 0 ? -time.startSeconds() * time.rateHz() : Double.NaN;
    return map;
  }

  /** Names the rows, such as channels; the first is at the top. */
  public HeatMap namedRows(String label, List<String> names) {
    vertical = new Axis(label);
    vertical.name(names);
    vertical.invert();
    return this;
  }

  /** Counts what the rows stand for, such as trials, from 1 at the top. */
  public HeatMap numberedRows(String label, int count) {
    vertical = new Axis(label);
    vertical.fix(0.5, count + 0.5);
    vertical.invert();
    return this;
  }

  /**
   * Makes the rows frequencies, rising linearly or logarithmically from the bottom, and draws them
   * smoothly.
   */
  public HeatMap frequencyRows(List<Double> frequenciesHz) {
    vertical = new Axis("Frequency (Hz)");
    upward = true;
    smooth = true;
    double low = frequenciesHz.get(0);
    double high = frequenciesHz.get(rows - 1);
    double step = rows == 1 ? 1 : (high - low) / (rows - 1);
    if (rows > 2 && Math.abs(frequenciesHz.get(1) - low - step) > 0.01 * step) {
      double half = Math.pow(high / low, 0.5 / (rows - 1));
      vertical.makeLogarithmic();
      vertical.fix(low / half, high * half);
    } else {
      vertical.fix(low - step / 2, high + step / 2);
    }
    return this;
  }

  /** Makes the rows the samples of a time axis, rising from the bottom. */
  public HeatMap timeRows(String label, TimeAxis time) {
    vertical = new Axis(label);
    upward = true;
    double half = 500 / time.rateHz();
    vertical.fix(1000 * time.seconds(0) - half, 1000 * time.seconds(rows - 1) + half);
    return this;
  }

  /** Draws a dot at one column, which may be fractional or NaN, in each row. */
  public HeatMap dots(double[] columnOfRow) {
    dots = columnOfRow;
    return this;
  }

  /** Draws a line around the cells that are true, such as significant ones. */
  public HeatMap outline(boolean[] cells) {
    outlined = cells;
    return this;
  }

  /** Lays colour over each cell: red for opacities from 0 to 1, blue for those from 0 to -1. */
  public HeatMap overlay(float[] opacities) {
    overlay = opacities;
    return this;
  }

  /** Draws contours of other values at a quarter, a half and three quarters of their largest. */
  public HeatMap contours(float[] other) {
    contoured = other;
    return this;
  }

  /** Draws a line through one column, which may be fractional or NaN, in each row. */
  public HeatMap trace(double[] columnOfRow) {
    trace = columnOfRow;
    return this;
  }

  /** Leaves the colour bar to a neighbour with the same scale. */
  public HeatMap withoutBar() {
    bar = false;
    return this;
  }

  public HeatMap title(String text) {
    title = text;
    return this;
  }

  public HeatMap size(int newWidth, int newHeight) {
    width = newWidth;
    height = newHeight;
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
  public void draw(Graphics2D graphics, Rectangle2D area) {
    Rectangle2D data =
        Frame.draw(
            graphics,
            area,
            new XYPlot(),
            horizontal,
            vertical,
            title,
            title.isEmpty() ? 10 : Frame.TITLE_HEIGHT,
            bar ? ColorScale.BAR_SPACE : Frame.RIGHT_MARGIN);
    if (smooth && columns <= 2 * MOST_PIXELS && rows <= MOST_PIXELS) {
      int across = Math.max(columns, SMOOTH_COLUMNS);
      int down = Math.max(rows, SMOOTH_ROWS);
      HeatMap fine =
          new HeatMap(Bilinear.resized(values, columns, across, down), across, "", 0, 1, scale);
      fine.upward = upward;
      fine.overlay =
          overlay.length == 0 ? overlay : Bilinear.resized(overlay, columns, across, down);
      fine.fill(graphics, data);
    } else {
      fill(graphics, data);
    }
    drawContours(graphics, data);
    graphics.setPaint(Theme.INK);
    graphics.setStroke(Theme.HAIRLINE);
    graphics.draw(data);
    if (zero < columns) {
      Path2D onset = new Path2D.Double();
      segment(onset, data, zero + 0.5, 0, zero + 0.5, rows);
      graphics.setPaint(Theme.GREY);
      graphics.draw(onset);
    }
    graphics.setPaint(Color.BLACK);
    graphics.setStroke(Theme.stroke(1.2));
    graphics.draw(lines(data));
    for (int row = 0; row < dots.length; row++) {
      if (dots[row] >= 0 && dots[row] < columns) {
        double x = data.getX() + (dots[row] + 0.5) * data.getWidth() / columns;
        double y = data.getY() + (upward ? rows - row - 0.5 : row + 0.5) * data.getHeight() / rows;
        graphics.fill(new Ellipse2D.Double(x - 1.7, y - 1.7, 3.4, 3.4));
      }
    }
    if (bar) {
      scale.drawBar(graphics, data.getMaxX(), data.getY(), data.getHeight());
    }
  }

  private void fill(Graphics2D graphics, Rectangle2D data) {
    int across = Math.min(columns, 2 * MOST_PIXELS);
    int down = Math.min(rows, MOST_PIXELS);
    Raster.draw(
        graphics,
        data,
        across,
        down,
        pixel ->
            color(
                pixel % across, across, upward ? down - 1 - pixel / across : pixel / across, down));
  }

  private void drawContours(Graphics2D graphics, Rectangle2D data) {
    double largest =
        IntStream.range(0, contoured.length).mapToDouble(cell -> contoured[cell]).max().orElse(0);
    AffineTransform place =
        AffineTransform.getTranslateInstance(data.getX(), upward ? data.getMaxY() : data.getY());
    place.scale(data.getWidth() / columns, (upward ? -1 : 1) * data.getHeight() / rows);
    for (int quarter = 1; quarter < 4 && largest > 0; quarter++) {
      Shape line =
          place.createTransformedShape(Contours.at(largest * quarter / 4, contoured, columns));
      // A white rim keeps the line visible on the darkest colours.
      graphics.setPaint(Color.WHITE);
      graphics.setStroke(Theme.stroke(1.2 + 0.5 * quarter));
      graphics.draw(line);
      graphics.setPaint(Color.BLACK);
      graphics.setStroke(Theme.stroke(0.2 + 0.5 * quarter));
      graphics.draw(line);
    }
  }

  /** Where there are more cells than pixels, a pixel shows their mean, so that none is skipped. */
  private int color(int x, int across, int y, int down) {
    double sum = 0;
    double opacity = 0;
    int count = 0;
    for (long row = (long) y * rows / down; row < (y + 1L) * rows / down; row++) {
      for (long column = (long) x * columns / across;
          column < (x + 1L) * columns / across;
          column++) {
        int cell = (int) (row * columns + column);
        sum += values[cell];
        opacity += overlay.length == 0 ? 0 : overlay[cell];
        count++;
      }
    }
    return 0xff000000
        | ColorMap.blend(
            scale.rgb(sum / count), opacity > 0 ? RED : BLUE, Math.abs(opacity) / count);
  }

  private Path2D lines(Rectangle2D data) {
    Path2D path = new Path2D.Double();
    for (int row = 0; outlined.length > 0 && row <= rows; row++) {
      for (int column = 0; column <= columns; column++) {
        if (inside(row, column) != inside(row - 1, column)) {
          segment(path, data, column, row, column + 1, row);
        }
        if (inside(row, column) != inside(row, column - 1)) {
          segment(path, data, column, row, column, row + 1);
        }
      }
    }
    for (int row = 1; row < trace.length; row++) {
      if (DoubleStream.of(trace[row - 1], trace[row])
          .allMatch(column -> column >= 0 && column < columns)) {
        segment(path, data, trace[row - 1] + 0.5, row - 0.5, trace[row] + 0.5, row + 0.5);
      }
    }
    return path;
  }

  private boolean inside(int row, int column) {
    return row >= 0
        && row < rows
        && column >= 0
        && column < columns
        && outlined[row * columns + column];
  }

  private void segment(
      Path2D path,
      Rectangle2D data,
      double fromColumn,
      double fromRow,
      double toColumn,
      double toRow) {
    double cellWidth = data.getWidth() / columns;
    double cellHeight = (upward ? -1 : 1) * data.getHeight() / rows;
    double origin = upward ? data.getMaxY() : data.getY();
    path.moveTo(data.getX() + fromColumn * cellWidth, origin + fromRow * cellHeight);
    path.lineTo(data.getX() + toColumn * cellWidth, origin + toRow * cellHeight);
  }
}
