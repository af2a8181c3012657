package org.erplens.signal.repair;

import java.util.Arrays;
import org.erplens.signal.Vectors;

/** The shape of a signal's distribution. The kurtosis of Gaussian noise is 3. */
record Moments(double mean, double variance, double kurtosis) {
  static Moments of(double[] values) {
    double mean = Vectors.mean(values, 0, values.length);
    double second = 0;

    double fourth = 0;
    for (double value : values) {
      double square = (value - mean) * (value - mean);
      second += square;

      fourth += square * square;
    }
    double variance = second / values.length;
    return new Moments(mean, variance, fourth / values.length / (variance * variance));
  }

  /** A copy with mean 0 and variance 1. */
  static double[] standardized(double[] values) {
    Moments moments = of(values);
    double deviation = Math.sqrt(moments.variance);
    return Arrays.stream(values)
        .map(value -> deviation > 0 ? (value - moments.mean) / deviation : 0)
        .toArray();
  }

  /** Of two standardized signals, their correlation. */
  static double meanProduct(double[] first, double[] second) {
    double sum = 0;
    for (int index = 0; index < first.length; index++) {
      sum += first[index] * second[index];
    }
    return sum / first.length;
  }
}
