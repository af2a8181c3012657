package org.erplens.explain.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.erplens.stats.Indices;
import org.erplens.stats.TimeLines;

/**
 * One subject's trials in folds. Each class is cut into contiguous blocks, and trials that share
 * samples with a fold's test trials stay out of its training.
 *
 * @param members the trials of each class in the order of time; none if a class has too few
 * @param weight its share in the group's waves: 1, unless its trials are far larger than others'
 * @param tests by fold and class, as {@code training} is
 */
record Blocks(String subject, double weight, int[][] members, int[][][] tests, int[][][] training) {
  /** A class with fewer trials has no template worth the name. */
  static final int FEWEST_TRIALS = 5;

  static Blocks of(
      String subject,
      double weight,
      int[] trials,
      int[] labels,
      int classes,
      int folds,
      TimeLines time) {
    int[] order = time.inOrder(trials);
    int[][] members =
        IntStream.range(0, classes)
            .mapToObj(
                label -> Arrays.stream(order).filter(trial -> labels[trial] == label).toArray())
            .map(own -> own.length < FEWEST_TRIALS ? new int[0] : own)
            .toArray(int[][]::new);
    int[][][] tests = new int[folds][classes][];
    int[][][] training = new int[folds][classes][];
    for (int fold = 0; fold < folds; fold++) {
      for (int label = 0; label < classes; label++) {
        int count = members[label].length;
        tests[fold][label] =
            Arrays.copyOfRange(members[label], fold * count / folds, (fold + 1) * count / folds);
      }
      int[] heldOut = Indices.union(Arrays.asList(tests[fold]));
      for (int label = 0; label < classes; label++) {
        training[fold][label] = time.clearOf(members[label], heldOut);
      }
    }
    for (int label = 0; label < classes; label++) {
      for (int[][] fold : training) {
        members[label] = fold[label].length < 2 ? new int[0] : members[label];
      }
    }
    return new Blocks(subject, weight, members, tests, training);
  }

  boolean has(int label) {
    return members[label].length > 0;
  }

  int folds() {
    return tests.length;
  }
}
