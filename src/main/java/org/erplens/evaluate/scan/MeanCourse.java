package org.erplens.evaluate.scan;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.erplens.data.TimeAxis;

/**
 * The mean of some trials over time, with its standard error. A trial counts wherever it is not
 * NaN.
 */
public record MeanCourse(TimeAxis time, double[] mean, double[] error) {
  public static MeanCourse of(TimeAxis time, List<float[]> trials) {
    double[] mean = new double[time.samples()];
    double[] error = new double[time.samples()];
    for (int sample = 0; sample < mean.length; sample++) {
      SummaryStatistics values = new SummaryStatistics();
      for (float[] trial : trials) {
        if (!Float.isNaN(trial[sample])) {
          values.addValue(trial[sample]);
        }
      }
      mean[sample] = values.getMean();
      error[sample] =
          values.getN() < 2 ? Double.NaN : Math.sqrt(values.getVariance() / (double) values.getN());
    }
    return new MeanCourse(time, mean, error);
  }

  /** The largest mean; NaN if there is none. */
  public double peak() {
    return Arrays.stream(mean).filter(value -> !Double.isNaN(value)).max().orElse(Double.NaN);
  }

  /** When the mean is largest, to the microsecond. */
  public double peakMilliseconds() {
    double peak = peak();
    return IntStream.range(0, mean.length)
        .filter(sample -> mean[sample] == peak)
        .mapToDouble(sample -> Math.rint(1e6 * time.seconds(sample)) / 1e3 + 0.0)
        .findFirst()
        .orElse(Double.NaN);
  }
}
