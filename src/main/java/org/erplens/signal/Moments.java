package org.erplens.signal;

import java.util.Arrays;

/** The shape of a signal's distribution. The kurtosis of Gaussian noise is 3. */
record Moments(double mean, double variance, double skewness, double kurtosis) {
  static Moments of(double[] values) {
    double mean = Epocher.mean(values, 0, values.length);
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (double value : values) {
      double square = (value - mean) * (value - mean);
      second += square;
      third += square * (value - mean);
      fourth += square * square;
    }
    double variance = second / values.length;
    return new Moments(
        mean,
        variance,
        third / values.length / Math.pow(variance, 1.5),
        fourth / values.length / (variance * variance));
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
