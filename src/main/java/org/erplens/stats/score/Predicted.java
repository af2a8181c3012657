package org.erplens.stats.score;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What one decoder made of its test trials.
 *
 * @param trials their numbers in the trial table
 * @param probabilities for each of them, one per class
 */
public record Predicted(int[] trials, double[][] probabilities) {
  /** The part about the trials that pass a test. */
  Predicted where(IntPredicate test) {
    int[] rows = IntStream.range(0, trials.length).filter(row -> test.test(trials[row])).toArray();
    return new Predicted(
        Arrays.stream(rows).map(row -> trials[row]).toArray(),
        Arrays.stream(rows).mapToObj(row -> probabilities[row]).toArray(double[][]::new));
  }

  /** The class of highest probability; of equals, the first. */
  public static int decision(double[] probabilities) {
    int best = 0;
    for (int label = 1; label < probabilities.length; label++) {
      if (probabilities[label] > probabilities[best]) {
        best = label;
      }
    }
    return best;
  }
}
