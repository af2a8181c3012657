package org.erplens.figure.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** One axis of a chart: linear, logarithmic, or with a name at each whole number. */
final class Axis {
  private static final double LONGEST_NAME = 150;

  private final String label;
  private List<String> names = List.of();
  private boolean logarithmic;
  private boolean inverted;
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;
  private double margin;
  private boolean fixed;

  Axis(String label) {
    this.label = label;
  }

  void fix(double from, double to) {
    low = from;
    high = to;
    fixed = true;
  }

  void include(double value) {
    if (!fixed && Double.isFinite(value) && (!logarithmic || value > 0)) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }

  /** Leaves this share of the range free at each end, unless the range is fixed. */
  void pad(double share) {
    margin = share;
  }

  void name(List<String> newNames) {
    names = newNames.stream().map(name -> Theme.fit(name, Theme.SMALL, LONGEST_NAME)).toList();
    fix(-0.5, names.size() - 0.5);
  }

  void makeLogarithmic() {
    logarithmic = true;
  }

  void invert() {
    inverted = true;
  }

  /** Where a value lies on the drawn axis, which is linear in the logarithm if need be. */
  double place(double value) {
    return !logarithmic ? value : value > 0 ? Math.log10(value) : Double.NaN;
  }

  /** The room that the axis needs to the left of the data. */
  double roomAtLeft() {
    return Math.max(64, widestName() + (label.isEmpty() ? 14 : 32));
  }

  /** The room that the axis needs below data that are this wide. */
  double roomBelow(double width) {
    return (label.isEmpty() ? 24 : 42) + (turned(width) ? widestName() - 8 : 0);
  }

  ValueAxis build(double length, boolean horizontal) {
    double from = low <= high ? place(low) : 0;
    double to = low <= high ? place(high) : 1;
    double extra =
        to - from > 1e-12 * Math.abs(to)
            ? (fixed ? 0 : margin * (to - from))
            : Math.max(0.5, 0.1 * Math.abs(to));
    boolean turn = horizontal && turned(length);
    NumberAxis axis = new Ticked(ticks(from - extra, to + extra, length, horizontal, turn));
    axis.setLabel(label.isEmpty() ? null : Theme.printable(label));
    axis.setAutoRangeMinimumSize(Double.MIN_NORMAL, false);
    axis.setRange(from - extra, to + extra);
    axis.setInverted(inverted);
    axis.setVerticalTickLabels(turn);
    axis.setLabelFont(Theme.LABEL);
    axis.setLabelPaint(Theme.INK);
    axis.setLabelInsets(new RectangleInsets(2, 2, 2, 2));
    axis.setTickLabelFont(Theme.SMALL);
    axis.setTickLabelPaint(Theme.INK);
    axis.setTickLabelInsets(new RectangleInsets(4, 5, 2, 5));
    axis.setAxisLinePaint(Theme.INK);
    axis.setAxisLineStroke(Theme.HAIRLINE);
    axis.setTickMarkPaint(Theme.INK);
    axis.setTickMarkStroke(Theme.HAIRLINE);
    axis.setTickMarkOutsideLength(3);
    return axis;
  }

  private List<NumberTick> ticks(
      double from, double to, double length, boolean horizontal, boolean turn) {
    TextAnchor anchor = horizontal && !turn ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
    double angle = turn ? -Math.PI / 2 : 0;
    if (!names.isEmpty()) {
      int stride = (int) Math.ceil(names.size() * 10.5 / Math.max(1, length));
      return IntStream.iterate(0, at -> at < names.size(), at -> at + stride)
          .mapToObj(at -> new NumberTick(at, names.get(at), anchor, anchor, angle))
          .toList();
    }
    double most = Math.max(3, length / (horizontal ? 52 : 32));
    return Arrays.stream(
            logarithmic
                ? Ticks.logarithmic(Math.pow(10, from), Math.pow(10, to), most)
                : Ticks.linear(from, to, most))
        .mapToObj(value -> new NumberTick(place(value), Ticks.label(value), anchor, anchor, angle))
        .toList();
  }

  private boolean turned(double width) {
    return !names.isEmpty() && (widestName() + 6) * names.size() > width;
  }

  private double widestName() {
    return names.stream().mapToDouble(name -> Theme.width(name, Theme.SMALL)).max().orElse(0);
  }

  /** JFreeChart's own ticks follow the default locale, and cannot be thinned names. */
  private static final class Ticked extends NumberAxis {
    private static final long serialVersionUID = 1L;
    private final transient List<NumberTick> ticks;

    Ticked(List<NumberTick> ticks) {
      this.ticks = ticks;
    }

    @Override
    public List<NumberTick> refreshTicks(
        Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
      return ticks;
    }
  }
}
