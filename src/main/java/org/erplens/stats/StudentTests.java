package org.erplens.stats;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** Student's t-tests, as SciPy's {@code ttest_ind} and {@code ttest_rel} give them. */
public final class StudentTests {
  /**
   * A test of the first sample against the second; t and p are NaN when the data allow none.
   *
   * @param difference the first mean less the second
   */
  public record Result(double difference, double t, int degreesOfFreedom, double p) {}

  private StudentTests() {}

  /** Two independent samples of equal variance. One-tailed, it asks whether the first is larger. */
  public static Result independent(double[] first, double[] second, boolean oneTailed) {
    int freedom = Math.max(0, first.length + second.length - 2);
    double variance = (squares(first) + squares(second)) / freedom;
    return result(
        StatUtils.mean(first) - StatUtils.mean(second),
        Math.sqrt(variance * (1.0 / first.length + 1.0 / second.length)),
        freedom,
        oneTailed);
  }

  /** Pairs of values. One-tailed, it asks whether the first of each is larger. */
  public static Result paired(double[] first, double[] second, boolean oneTailed) {
    double[] differences =
        IntStream.range(0, first.length).mapToDouble(pair -> first[pair] - second[pair]).toArray();
    int freedom = Math.max(0, differences.length - 1);
    return result(
        StatUtils.mean(differences),
        Math.sqrt(squares(differences) / freedom / differences.length),
        freedom,
        oneTailed);
  }

  private static double squares(double[] values) {
    return StatUtils.populationVariance(values) * values.length;
  }

  private static Result result(double difference, double error, int freedom, boolean oneTailed) {
    double t = difference / error;
    if (freedom < 1 || !Double.isFinite(t)) {
      return new Result(difference, Double.NaN, freedom, Double.NaN);
    }
    // Nothing is drawn from it, and making a generator would cost more than the test.
    TDistribution distribution = new TDistribution(null, freedom);
    return new Result(
        difference,
        t,
        freedom,
        oneTailed
            ? distribution.cumulativeProbability(-t)
            : 2 * distribution.cumulativeProbability(-Math.abs(t)));
  }
}
