package org.erplens.stats;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.erplens.util.Text;

/** A value with its 95% confidence interval. Whatever could not be found is NaN. */
@Api
public record Estimate(double value, double low, double high) {
  /** The mean of the values that are not NaN, with Student's interval. */
  @Internal
  public static Estimate ofMean(double[] values) {
    double[] known = Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    double mean = Arrays.stream(known).average().orElse(Double.NaN);
    if (known.length < 2) {
      return new Estimate(mean, Double.NaN, Double.NaN);
    }
    double margin =
        standardErrors(known.length) * Math.sqrt(StatUtils.variance(known) / known.length);
    return new Estimate(mean, mean - margin, mean + margin);
  }

  /** How far Student's interval reaches to each side of the mean of so many values. */
  @Internal
  public static double standardErrors(int count) {
    return new TDistribution(null, count - 1).inverseCumulativeProbability(0.975);
  }

  /** Such as "0.912 (0.887 to 0.934)". */
  public String text() {
    if (Double.isNaN(value)) {
      return "none";
    }
    return Text.fixed(value, 3)
        + (Double.isNaN(low) ? "" : " (" + Text.fixed(low, 3) + " to " + Text.fixed(high, 3) + ")");
  }

  /** With an interval that reaches so many times as far. */
  @Internal
  public Estimate widened(double factor) {
    return factor == 1
        ? this
        : new Estimate(value, value + factor * (low - value), value + factor * (high - value));
  }

  /** This estimate of a share, whose interval cannot pass 0 or 1. */
  @Internal
  public Estimate asShare() {
    return new Estimate(value, Math.max(0, low), Math.min(1, high));
  }
}
