package org.erplens.stats.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.stats.Estimate;
import org.erplens.stats.Indices;
import org.erplens.stats.TimeLines;

/**
 * The tested trials of one subject, or of a pool, with the bootstrap and the permutations that
 * respect their order in time. Trials are numbered afresh here, in that order.
 */
final class Resampler {
  static final int DRAWS = 999;

  private static final int FEWEST_CYCLES = 3;
  private static final double NORMAL_QUANTILE = 1.959964;

  private final List<String> classes;
  private final int[] labels;
  private final int[] ones;
  private final List<Metrics> folds = new ArrayList<>();

  /** Trials that are drawn together, since they are not independent. */
  private final List<int[]> clusters = new ArrayList<>();

  /**
   * Each is a ring of units whose labels move round it, or are shuffled if the units are people.
   */
  private final List<List<int[]>> rings = new ArrayList<>();

  private final boolean labelsOfSubjects;

  /**
   * @param predictions each has every class
   * @param subjects each trial's subject
   */
  Resampler(
      List<Predicted> predictions,
      List<String> classes,
      int[] allLabels,
      List<String> subjects,
      TimeLines time,
      boolean labelsOfSubjects) {
    this.classes = classes;
    this.labelsOfSubjects = labelsOfSubjects;
    int[] order =
        time.inOrder(
            predictions.stream()
                .flatMapToInt(fold -> Arrays.stream(fold.trials()))
                .distinct()
                .toArray());
    int[] all = IntStream.range(0, order.length).toArray();
    Map<Integer, Integer> local = new HashMap<>();
    Arrays.stream(all).forEach(index -> local.put(order[index], index));
    labels = Arrays.stream(order).map(trial -> allLabels[trial]).toArray();
    ones = Arrays.stream(order).map(trial -> 1).toArray();
    for (Predicted fold : predictions) {
      int[] trials =
          Arrays.stream(fold.trials())
              .map(trial -> Objects.requireNonNull(local.get(trial)))
              .toArray();
      folds.add(new Metrics(new Predicted(trials, fold.probabilities()), classes.size()));
    }
    IntFunction<String> subjectOf = index -> subjects.get(order[index]);
    int reach = time.reach(order);
    if (labelsOfSubjects) {
      clusters.addAll(Indices.groups(all, subjectOf).values());
    } else {
      int length = Math.max(1, Math.min(2 * reach + 1, order.length / 10));
      clusters.addAll(Indices.groups(all, index -> index / length).values());
    }
    // A trial that several repeats test must carry the same label in all of them.
    boolean testedOnce =
        predictions.stream().mapToInt(fold -> fold.trials().length).sum() == order.length;
    for (int[] stretch : testedOnce ? folds.stream().map(Metrics::trials).toList() : List.of(all)) {
      Collection<int[]> people =
          Indices.groups(Indices.union(List.of(stretch)), subjectOf).values();
      if (labelsOfSubjects) {
        rings.add(List.copyOf(people));
      } else {
        people.forEach(person -> addRings(person, 2 * reach + 1));
      }
    }
  }

  /**
   * The scores, with percentile intervals from drawing clusters of trials with replacement, made
   * {@code spread} times as wide.
   */
  Scores scores(
      String name, double spread, double[] chance, SplittableRandom random, Progress progress) {
    double[] observed = means(ones);
    double[][] drawn = new double[observed.length][DRAWS];
    int[] weights = new int[labels.length];
    for (int draw = 0; draw < DRAWS; draw++) {
      progress.checkCancelled();
      Arrays.fill(weights, 0);
      for (int pick = 0; pick < clusters.size(); pick++) {
        for (int trial : clusters.get(random.nextInt(clusters.size()))) {
          weights[trial]++;
        }
      }
      double[] values = means(weights);
      for (int slot = 0; slot < values.length; slot++) {
        drawn[slot][draw] = values[slot];
      }
    }
    double widening = spread * forFewClusters();
    List<Estimate> estimates =
        IntStream.range(0, observed.length)
            .mapToObj(
                slot -> Metrics.bounded(slot, interval(observed[slot], drawn[slot], widening)))
            .toList();
    long[][] confusion =
        sum(folds.stream().map(fold -> fold.confusion(labels, ones)).toList(), classes.size());
    return Scores.of(
        name,
        folds.size(),
        labels.length,
        estimates,
        classes,
        confusion,
        pValue(observed[Metrics.slot(Metric.AUC)], chance));
  }

  /**
   * The mean AUC under each of {@link #DRAWS} relabellings, {@code spread} times as far from a
   * half.
   */
  double[] chance(double spread, SplittableRandom random, Progress progress) {
    double[] areas = new double[DRAWS];
    int[] moved = new int[labels.length];
    for (int draw = 0; draw < DRAWS; draw++) {
      progress.checkCancelled();
      rings.forEach(ring -> relabel(ring, moved, random));
      double mean =
          folds.stream()
              .mapToDouble(fold -> fold.meanAuc(moved, ones))
              .filter(Double::isFinite)
              .average()
              .orElse(0.5);
      areas[draw] = 0.5 + spread * (mean - 0.5);
    }
    return areas;
  }

  static double pValue(double observed, double[] chance) {
    return Double.isNaN(observed)
        ? Double.NaN
        : (1.0 + (double) Arrays.stream(chance).filter(area -> area >= observed - 1e-12).count())
            / (1 + chance.length);
  }

  static long[][] sum(List<long[][]> confusions, int classes) {
    long[][] total = new long[classes][classes];
    for (long[][] counts : confusions) {
      for (int cell = 0; cell < classes * classes; cell++) {
        total[cell / classes][cell % classes] += counts[cell / classes][cell % classes];
      }
    }
    return total;
  }

  /**
   * Labels in a fixed cycle, such as every fourth trial, have only as many different shifts as the
   * cycle is long, which no decoder could beat. They are cut into rings of whole cycles.
   */
  private void addRings(int[] trials, int shortest) {
    int length =
        IntStream.rangeClosed(2, trials.length / FEWEST_CYCLES)
            .filter(
                cycle ->
                    IntStream.range(cycle, trials.length)
                        .allMatch(at -> labels[trials[at]] == labels[trials[at - cycle]]))
            .map(cycle -> cycle * ((shortest + cycle - 1) / cycle))
            .findFirst()
            .orElse(trials.length);
    int last = Math.max(0, trials.length / length - 1);
    Indices.groups(IntStream.range(0, trials.length).toArray(), at -> Math.min(last, at / length))
        .values()
        .forEach(
            ring -> rings.add(Arrays.stream(ring).mapToObj(at -> new int[] {trials[at]}).toList()));
  }

  private void relabel(List<int[]> ring, int[] moved, SplittableRandom random) {
    int size = ring.size();
    int shift = random.nextInt(size);
    int[] donors =
        labelsOfSubjects ? Indices.shuffled(IntStream.range(0, size).toArray(), random) : null;
    for (int unit = 0; unit < size; unit++) {
      int label = labels[ring.get(donors != null ? donors[unit] : (unit + shift) % size)[0]];
      for (int trial : ring.get(unit)) {
        moved[trial] = label;
      }
    }
  }

  /** From few clusters a percentile interval is too narrow, as a normal one is beside Student's. */
  private double forFewClusters() {
    int count = clusters.size();
    return count < 2
        ? Double.NaN
        : Math.sqrt(count / (count - 1.0)) * Estimate.standardErrors(count) / NORMAL_QUANTILE;
  }

  private double[] means(int[] weights) {
    double[] sums = new double[Metrics.size(classes.size())];
    int counted = 0;
    for (Metrics fold : folds) {
      double[] values = fold.all(labels, weights);
      if (!Double.isNaN(values[0])) {
        counted++;
        Arrays.setAll(sums, slot -> sums[slot] + values[slot]);
      }
    }
    for (int slot = 0; slot < sums.length; slot++) {
      sums[slot] /= counted;
    }
    return sums;
  }

  private static Estimate interval(double value, double[] drawn, double spread) {
    double[] sorted = Arrays.stream(drawn).filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0) {
      return new Estimate(value, Double.NaN, Double.NaN);
    }
    int tail = (int) (0.025 * sorted.length);
    return new Estimate(
        value,
        value + spread * (sorted[tail] - value),
        value + spread * (sorted[sorted.length - 1 - tail] - value));
  }
}
