package org.erplens.decoder.network;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.erplens.data.TrialTable;
import org.erplens.decoder.Tuning;
import org.erplens.stats.Indices;

/** Makes up for classes of unequal size. */
final class Balancing {
  private Balancing() {}

  /** The trials to train on, by number; resampling may repeat some or leave some out. */
  static int[] sample(Tuning.Balance balance, TrialTable table, SplittableRandom random) {
    if (!resamples(balance)) {
      return IntStream.range(0, table.size()).toArray();
    }
    Collection<int[]> classes = table.groups(TrialTable.LABEL).values();
    int size = sampleSize(balance, table) / classes.size();
    IntStream.Builder sample = IntStream.builder();
    for (int[] inOrder : classes) {
      int[] members = Indices.shuffled(inOrder, random);
      for (int i = 0; i < size; i++) {
        sample.add(members[i < members.length ? i : random.nextInt(members.length)]);
      }
    }
    return sample.build().toArray();
  }

  /** How many trials {@link #sample} gives. */
  static int sampleSize(Tuning.Balance balance, TrialTable table) {
    if (!resamples(balance)) {
      return table.size();
    }
    Collection<int[]> classes = table.groups(TrialTable.LABEL).values();
    IntStream sizes = classes.stream().mapToInt(members -> members.length);
    return classes.size()
        * (balance == Tuning.Balance.OVERSAMPLE ? sizes.max() : sizes.min()).orElseThrow();
  }

  private static boolean resamples(Tuning.Balance balance) {
    return balance == Tuning.Balance.OVERSAMPLE || balance == Tuning.Balance.UNDERSAMPLE;
  }

  /** Each trial's weight in the loss. Their mean is 1. */
  static double[] weights(Tuning.Balance balance, TrialTable table) {
    double[] weights = new double[table.size()];
    Arrays.fill(weights, 1);
    List<String> columns =
        switch (balance) {
          case WEIGHTS -> List.of(TrialTable.LABEL);
          case WEIGHTS_BY_EXPERIMENT -> List.of(TrialTable.LABEL, TrialTable.EXPERIMENT);
          default -> List.of();
        };
    for (String column : columns) {
      for (int[] members : table.groups(column).values()) {
        Arrays.stream(members).forEach(trial -> weights[trial] /= members.length);
      }
    }
    double mean = Arrays.stream(weights).average().orElse(1);
    return Arrays.stream(weights).map(weight -> weight / mean).toArray();
  }

  /**
   * As above, for each subject alone, so that no correction gains by learning a subject's base
   * rate.
   */
  static double[] weightsWithinSubjects(Tuning.Balance balance, TrialTable table) {
    double[] weights = new double[table.size()];
    for (int[] members : table.groups(TrialTable.SUBJECT).values()) {
      double[] own = weights(balance, table.select(members));
      IntStream.range(0, members.length).forEach(at -> weights[members[at]] = own[at]);
    }
    return weights;
  }

  /** The weights for validation trials, which are never resampled but must count alike. */
  static double[] validationWeights(Tuning.Balance balance, TrialTable table) {
    return weights(resamples(balance) ? Tuning.Balance.WEIGHTS : balance, table);
  }
}
