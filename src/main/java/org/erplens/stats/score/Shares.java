package org.erplens.stats.score;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.stats.Estimate;

/** The 95% intervals of scores over a few people, which do not vanish at a perfect score. */
public final class Shares {
  private static final double Z = 1.959964;
  private static final int STEPS = 1000;

  private Shares() {}

  /** By Clopper and Pearson. */
  public static Estimate of(int hits, int count) {
    return new Estimate(
        (double) hits / count,
        hits == 0
            ? 0
            : new BetaDistribution(null, hits, count - hits + 1)
                .inverseCumulativeProbability(0.025),
        hits == count
            ? 1
            : new BetaDistribution(null, hits + 1, count - hits)
                .inverseCumulativeProbability(0.975));
  }

  /**
   * All areas from which this one lies within 1.96 of their own standard errors, by Hanley and
   * McNeil's variance. That is doubled, since folds train on each other's test people.
   */
  public static Estimate ofAuc(double area, int positives, int negatives) {
    double others = (positives + negatives) / 2.0 - 1;
    double[] kept =
        IntStream.rangeClosed(0, STEPS)
            .mapToDouble(step -> (double) step / STEPS)
            .filter(
                truth ->
                    Math.pow(area - truth, 2)
                        <= Z
                            * Z
                            * 2
                            * truth
                            * (1 - truth)
                            * (1 + others * ((1 - truth) / (2 - truth) + truth / (1 + truth)))
                            / positives
                            / negatives)
            .toArray();
    return new Estimate(
        area, Math.min(area, StatUtils.min(kept)), Math.max(area, StatUtils.max(kept)));
  }
}
