package org.erplens.figure.chart;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Values by category, such as the AUC of several decoders for each subject, as dots side by side.
 */
public final class DotChart {
  /**
   * One value for each category; NaN leaves one out.
   *
   * @param low the lower ends of the error bars
   */
  public record Dots(String name, double[] values, double[] low, double[] high) {
    /** Dots without error bars. */
    public Dots(String name, double[] values) {
      this(name, values, values, values);
    }
  }

  private DotChart() {}

  /** A chart of the series, in the theme's colours. */
  public static LineChart of(
      String categoryLabel, List<String> categories, String valueLabel, List<Dots> series) {
    LineChart chart = new LineChart(categoryLabel, valueLabel).categories(categories);
    for (int category = 1; category < categories.size(); category += 2) {
      chart.shade(category - 0.5, category + 0.5, Theme.FAINT);
    }
    double spacing = Math.min(0.16, 0.7 / series.size());
    for (int index = 0; index < series.size(); index++) {
      Dots dots = series.get(index);
      double offset = (index - (series.size() - 1) / 2.0) * spacing;
      double[] places =
          IntStream.range(0, categories.size()).mapToDouble(at -> at + offset).toArray();
      chart.points(dots.name, places, dots.values, dots.low, dots.high, Theme.color(index));
    }
    return chart;
  }
}
