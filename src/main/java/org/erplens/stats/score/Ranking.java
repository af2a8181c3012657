package org.erplens.stats.score;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Trials by falling score, sorted once so that resampling can measure them in one sweep. */
final class Ranking {
  private final int[] trials;

  /** Whether the next trial has a lower score, or there is none. */
  private final boolean[] endsTie;

  Ranking(int[] members, double[] scores) {
    // Adding zero makes -0.0 and 0.0 sort as the equals that they are.
    int[] order =
        IntStream.range(0, scores.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> -(scores[row] + 0.0)))
            .mapToInt(Integer::intValue)
            .toArray();
    trials = Arrays.stream(order).map(row -> members[row]).toArray();
    endsTie = new boolean[order.length];
    for (int rank = 0; rank < order.length; rank++) {
      endsTie[rank] = rank == order.length - 1 || scores[order[rank]] != scores[order[rank + 1]];
    }
  }

  /**
   * The chance that a positive trial outranks a negative one, with ties as half; NaN if either
   * lacks.
   */
  double auc(int[] labels, int[] weights, int positive, int negative) {
    long positives = 0;
    long negatives = 0;
    long positivesBefore = 0;
    long negativesBefore = 0;
    long twiceArea = 0;
    for (int rank = 0; rank < trials.length; rank++) {
      int trial = trials[rank];
      positives += labels[trial] == positive ? weights[trial] : 0;
      negatives += labels[trial] == negative ? weights[trial] : 0;
      if (endsTie[rank]) {
        twiceArea += (negatives - negativesBefore) * (positives + positivesBefore);
        positivesBefore = positives;
        negativesBefore = negatives;
      }
    }
    return twiceArea / (2.0 * positives * negatives);
  }

  /** The mean, over the positive trials, of the precision at their score. */
  double averagePrecision(int[] labels, int[] weights, int positive) {
    long positives = 0;
    long seen = 0;
    long positivesBefore = 0;
    double sum = 0;
    for (int rank = 0; rank < trials.length; rank++) {
      int trial = trials[rank];
      seen += weights[trial];
      positives += labels[trial] == positive ? weights[trial] : 0;
      if (endsTie[rank] && positives > positivesBefore) {
        sum += (double) (positives - positivesBefore) * positives / seen;
        positivesBefore = positives;
      }
    }
    return sum / positives;
  }

  /** The corners of the ROC curve of one class against all others. */
  Roc curve(int[] labels, int positive) {
    long positives = Arrays.stream(trials).filter(trial -> labels[trial] == positive).count();
    DoubleStream.Builder falseAlarms = DoubleStream.builder().add(0);
    DoubleStream.Builder hits = DoubleStream.builder().add(0);
    double found = 0;
    for (int rank = 0; rank < trials.length; rank++) {
      found += labels[trials[rank]] == positive ? 1 : 0;
      if (endsTie[rank]) {
        falseAlarms.add((rank + 1 - found) / (trials.length - positives));
        hits.add(found / positives);
      }
    }
    return new Roc(falseAlarms.build().toArray(), hits.build().toArray());
  }
}
