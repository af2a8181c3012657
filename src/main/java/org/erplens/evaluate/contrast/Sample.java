package org.erplens.evaluate.contrast;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.stats.StudentTests;

/** One subject's non-targets, and its targets in the two conditions that are compared. */
record Sample(int[] nonTargets, int[] first, int[] second) {
  /**
   * A random share of each part. One non-target is always kept, since the rest are measured from
   * them.
   */
  Sample subset(double share, SplittableRandom random) {
    return new Sample(
        draw(nonTargets, Math.max(1, size(nonTargets, share, random)), random),
        draw(first, size(first, share, random), random),
        draw(second, size(second, share, random), random));
  }

  /** The values of some of its trials, less the mean of its non-targets. */
  double[] relative(double[] values, int[] trials) {
    double level =
        StatUtils.mean(Arrays.stream(nonTargets).mapToDouble(trial -> values[trial]).toArray());
    return Arrays.stream(trials).mapToDouble(trial -> values[trial] - level).toArray();
  }

  /** The paper's test, which takes every trial of every subject for an independent observation. */
  static StudentTests.Result pooledTest(List<Sample> subjects, double[] values, boolean oneTailed) {
    return StudentTests.independent(
        subjects.stream()
            .flatMapToDouble(one -> Arrays.stream(one.relative(values, one.first)))
            .toArray(),
        subjects.stream()
            .flatMapToDouble(one -> Arrays.stream(one.relative(values, one.second)))
            .toArray(),
        oneTailed);
  }

  /** Whether the conditions vary within people, and are not groups of people. */
  static boolean withinSubjects(List<Sample> subjects) {
    return subjects.stream().anyMatch(Sample::hasBoth);
  }

  /** A test of the subjects' means: paired over those that have both conditions, if any has. */
  static StudentTests.Result subjectTest(
      List<Sample> subjects, double[] values, boolean oneTailed) {
    if (withinSubjects(subjects)) {
      List<Sample> both = subjects.stream().filter(Sample::hasBoth).toList();
      return StudentTests.paired(
          means(both, values, Sample::first), means(both, values, Sample::second), oneTailed);
    }
    return StudentTests.independent(
        means(subjects, values, Sample::first), means(subjects, values, Sample::second), oneTailed);
  }

  private boolean hasBoth() {
    return first.length > 0 && second.length > 0;
  }

  private static double[] means(
      List<Sample> subjects, double[] values, Function<Sample, int[]> part) {
    return subjects.stream()
        .filter(one -> part.apply(one).length > 0)
        .mapToDouble(one -> StatUtils.mean(one.relative(values, part.apply(one))))
        .toArray();
  }

  /**
   * Rounded at random, so that many subjects with few trials still give the share that was asked
   * for.
   */
  private static int size(int[] trials, double share, SplittableRandom random) {
    return Math.min(trials.length, (int) (share * trials.length + random.nextDouble()));
  }

  private static int[] draw(int[] trials, int count, SplittableRandom random) {
    return count == trials.length
        ? trials
        : random
            .ints(0, trials.length)
            .distinct()
            .limit(count)
            .map(place -> trials[place])
            .toArray();
  }
}
