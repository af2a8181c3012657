package org.erplens.figure.chart;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Which colour stands for which value. Panels that are to be compared share one.
 *
 * @param label the quantity and its unit, such as "Amplitude (µV)"
 */
public record ColorScale(ColorMap map, double low, double high, String label) {
  /** What a caption adds about a {@link #robust} scale. */
  public static final String SATURATED = " The largest 2% of the values saturate.";

  /** The room that a colour bar takes with its labels, in points. */
  static final int BAR_SPACE = 88;

  public ColorScale {
    if (!(high > low)) {
      high = low + Math.max(1, Math.abs(low));
    }
  }

  /** Diverging and centred on zero, from minus the limit to the limit. */
  public static ColorScale signed(String label, double limit) {
    double end = limit > 0 ? limit : 1;
    return new ColorScale(ColorMap.DIVERGING, -end, end, label);
  }

  /** Diverging and centred on zero, wide enough for all these values. */
  public static ColorScale signed(String label, float[]... values) {
    return signed(label, finite(values).map(Math::abs).max().orElse(1));
  }

  /**
   * As {@link #signed}, but the largest 2% saturate, so that outliers do not pale single trials.
   */
  public static ColorScale robust(String label, float[]... values) {
    double[] sizes = finite(values).map(Math::abs).sorted().toArray();
    return signed(label, sizes.length == 0 ? 1 : sizes[(int) (0.98 * (sizes.length - 1))]);
  }

  /** Sequential, from the least to the greatest of these values. */
  public static ColorScale sequential(String label, float[]... values) {
    return new ColorScale(
        ColorMap.SEQUENTIAL, finite(values).min().orElse(0), finite(values).max().orElse(1), label);
  }

  public ColorScale withMap(ColorMap other) {
    return new ColorScale(other, low, high, label);
  }

  /** The colour of a value, as 0xRRGGBB. */
  public int rgb(double value) {
    return map.rgb((value - low) / (high - low));
  }

  /** Draws the bar, its ticks and its label to the right of x. */
  void drawBar(Graphics2D graphics, double x, double top, double height) {
    Rectangle2D bar = new Rectangle2D.Double(x + 10, top, 10, height);
    Raster.draw(graphics, bar, 1, 128, cell -> 0xff000000 | map.rgb(1 - cell / 127.0));
    graphics.setPaint(Theme.GREY);
    graphics.setStroke(Theme.HAIRLINE);
    graphics.draw(bar);
    double widest = 0;
    for (double value : Ticks.linear(low, high, Math.max(3, height / 36))) {
      double y = bar.getMaxY() - height * (value - low) / (high - low);
      Theme.text(graphics, Ticks.label(value), Theme.SMALL, Theme.INK, bar.getMaxX() + 5, y, 0);
      graphics.draw(new Line2D.Double(bar.getMaxX(), y, bar.getMaxX() + 3, y));
      widest = Math.max(widest, Theme.width(Ticks.label(value), Theme.SMALL));
    }
    Theme.upright(graphics, label, bar.getMaxX() + widest + 16, bar.getCenterY());
  }

  private static DoubleStream finite(float[][] values) {
    return Arrays.stream(values)
        .flatMapToDouble(part -> IntStream.range(0, part.length).mapToDouble(at -> part[at]))
        .filter(Double::isFinite);
  }
}
