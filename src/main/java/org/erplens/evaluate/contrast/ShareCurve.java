package org.erplens.evaluate.contrast;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.erplens.data.Progress;

/**
 * How the p-value of the pooled test falls with the share of the trials that it is given.
 *
 * @param percents the shares, rising to 100
 * @param median over the random subsets of each share; NaN if most of them allow no test
 */
public record ShareCurve(
    double[] percents, double[] median, double[] lowerQuartile, double[] upperQuartile) {
  private static final int STEP_PERCENT = 5;

  /** One curve for each measure, all on the same subsets. */
  static List<ShareCurve> of(
      List<Sample> subjects,
      List<double[]> measures,
      boolean oneTailed,
      int subsets,
      long seed,
      Progress progress) {
    double[] percents =
        IntStream.rangeClosed(1, 100 / STEP_PERCENT)
            .mapToDouble(step -> step * STEP_PERCENT)
            .toArray();
    double[][][] p = new double[measures.size()][percents.length][subsets];
    SplittableRandom random = new SplittableRandom(seed);
    for (int share = 0; share < percents.length; share++) {
      double fraction = percents[share] / 100;
      for (int subset = 0; subset < subsets; subset++) {
        progress.checkCancelled();
        List<Sample> drawn =
            subjects.stream().map(subject -> subject.subset(fraction, random)).toList();
        for (int measure = 0; measure < measures.size(); measure++) {
          p[measure][share][subset] =
              Sample.pooledTest(drawn, measures.get(measure), oneTailed).p();
        }
      }
      progress.advance("Testing subsets", share + 1, percents.length);
    }
    return Arrays.stream(p)
        .map(
            values ->
                new ShareCurve(
                    percents,
                    percentile(values, 50),
                    percentile(values, 25),
                    percentile(values, 75)))
        .toList();
  }

  /** The p-value with all the trials. */
  public double full() {
    return median[median.length - 1];
  }

  /**
   * The least share from which on the median p is at most this; NaN if all the trials do not
   * suffice.
   */
  public double percentNeededFor(double p) {
    double needed = Double.NaN;
    for (int share = percents.length - 1; share >= 0 && median[share] <= p; share--) {
      needed = percents[share];
    }
    return needed;
  }

  private static double[] percentile(double[][] byShare, double percent) {
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    return Arrays.stream(byShare)
        .mapToDouble(
            all -> {
              double[] tested = Arrays.stream(all).filter(p -> !Double.isNaN(p)).toArray();
              return 2 * tested.length > all.length
                  ? percentile.evaluate(tested, percent)
                  : Double.NaN;
            })
        .toArray();
  }
}
