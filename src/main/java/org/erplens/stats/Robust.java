package org.erplens.stats;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A centre and a spread that outliers do not move: the median, and the MAD scaled to a deviation.
 */
public record Robust(double median, double deviation) {
  private static final double MAD_TO_DEVIATION = 1.4826;
  private static final double CLIPPED_AT = 3;

  /**
   * Where most values are equal, as for a yes or no, the deviation is infinite and nothing is
   * clipped.
   */
  public static Robust of(double[] values) {
    double median = StatUtils.percentile(values, 50);
    double mad =
        StatUtils.percentile(
            Arrays.stream(values).map(value -> Math.abs(value - median)).toArray(), 50);
    return new Robust(median, mad > 0 ? MAD_TO_DEVIATION * mad : Double.POSITIVE_INFINITY);
  }

  /** The values, with none further than three deviations from their median. */
  public static double[] clipped(double[] values) {
    return Arrays.stream(values).map(of(values)::clip).toArray();
  }

  public double clip(double value) {
    return Math.max(
        median - CLIPPED_AT * deviation, Math.min(median + CLIPPED_AT * deviation, value));
  }
}
