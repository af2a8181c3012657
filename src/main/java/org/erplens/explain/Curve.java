package org.erplens.explain;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** A mean over time with its standard error, which is NaN for a mean of one. */
public record Curve(double[] mean, double[] error) {
  /** The mean of one or more curves. */
  public static Curve of(List<double[]> curves) {
    int samples = curves.get(0).length;
    double[] mean = new double[samples];
    double[] error = new double[samples];
    for (int sample = 0; sample < samples; sample++) {
      int at = sample;
      double[] values = curves.stream().mapToDouble(curve -> curve[at]).toArray();
      mean[sample] = StatUtils.mean(values);
      error[sample] =
          values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values) / values.length);
    }
    return new Curve(mean, error);
  }
}
