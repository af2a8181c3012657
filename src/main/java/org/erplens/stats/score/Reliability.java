package org.erplens.stats.score;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How often a class is the true one, by the probability that it was given. Trials are weighted so
 * that every class counts the same in each fold, as the probabilities assume.
 *
 * @param stated the mean probability in each bin that has enough trials
 * @param observed the class's share of the same trials
 */
public record Reliability(double[] stated, double[] observed) {
  private static final int BINS = 10;

  /** The share of fewer trials than this would be mostly noise. */
  private static final int FEWEST_TRIALS = 20;

  /** That of the class {@code positive}; {@code labels} has the class of every trial. */
  public static Reliability of(List<Predicted> folds, int[] labels, int positive) {
    double[] weights = new double[BINS];
    double[] stated = new double[BINS];
    double[] observed = new double[BINS];
    int[] counts = new int[BINS];
    for (Predicted fold : folds) {
      int[] sizes = new int[fold.probabilities()[0].length];
      Arrays.stream(fold.trials()).forEach(trial -> sizes[labels[trial]]++);
      for (int row = 0; row < fold.trials().length; row++) {
        int label = labels[fold.trials()[row]];
        double p = fold.probabilities()[row][positive];
        int bin = Math.min(BINS - 1, (int) (p * BINS));
        double weight = (double) fold.trials().length / sizes[label];
        counts[bin]++;
        weights[bin] += weight;
        stated[bin] += weight * p;
        observed[bin] += label == positive ? weight : 0;
      }
    }
    int[] kept = IntStream.range(0, BINS).filter(bin -> counts[bin] >= FEWEST_TRIALS).toArray();
    return new Reliability(
        Arrays.stream(kept).mapToDouble(bin -> stated[bin] / weights[bin]).toArray(),
        Arrays.stream(kept).mapToDouble(bin -> observed[bin] / weights[bin]).toArray());
  }
}
