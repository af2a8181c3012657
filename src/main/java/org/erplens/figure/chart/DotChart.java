package org.erplens.figure.chart;

import java.util.List;
import java.util.stream.IntStream;
import org.erplens.stats.Estimate;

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
    /** Dots whose error bars are the estimates' intervals. */
    public static Dots of(String name, List<Estimate> estimates) {
      return new Dots(
          name,
          estimates.stream().mapToDouble(Estimate::value).toArray(),
          estimates.stream().mapToDouble(Estimate::low).toArray(),
          estimates.stream().mapToDouble(Estimate::high).toArray());
    }
  }

  /**
   * Beyond so many categories, error bars and stripes would merge into a wall, and are left out.
   */
  public static final int MOST_IN_DETAIL = 80;

  private DotChart() {}

  /** A chart of the series, in the theme's colours. */
  public static LineChart of(
      String categoryLabel, List<String> categories, String valueLabel, List<Dots> series) {
    LineChart chart = new LineChart(categoryLabel, valueLabel).categories(categories);
    boolean detailed = categories.size() <= MOST_IN_DETAIL;
    for (int category = 1; detailed && category < categories.size(); category += 2) {
      chart.shade(category - 0.5, category + 0.5, Theme.FAINT);
    }
    double spacing = Math.min(0.16, 0.7 / series.size());
    for (int index = 0; index < series.size(); index++) {
      Dots dots = series.get(index);
      double offset = (index - (series.size() - 1) / 2.0) * spacing;
      double[] places =
          IntStream.range(0, categories.size()).mapToDouble(at -> at + offset).toArray();
      chart.points(
          dots.name,
          places,
          dots.values,
          detailed ? dots.low : dots.values,
          detailed ? dots.high : dots.values,
          Theme.color(index));
    }
    return chart;
  }
}
