package org.erplens.stats.score;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.erplens.stats.Estimate;

/**
 * The metrics of one decoder's predictions. Labels and weights are looked up by trial number, so
 * that resampling can change them without sorting again.
 */
public final class Metrics {
  private static final int COUNT = Metric.values().length;

  /** Keeps the loss finite where a probability was rounded to 0. */
  private static final double LEAST_PROBABILITY = 1e-15;

  private final int classes;
  private final int[] trials;
  private final int[] decisions;

  /** For each trial and class, the loss if that class is the true one. */
  private final double[][] losses;

  /** By the probability of each class. Of two classes, the first adds nothing. */
  private final Ranking[] rankings;

  Metrics(Predicted predicted, int classes) {
    this.classes = classes;
    trials = predicted.trials();
    decisions = Arrays.stream(predicted.probabilities()).mapToInt(Predicted::decision).toArray();
    losses =
        Arrays.stream(predicted.probabilities())
            .map(
                row ->
                    Arrays.stream(row)
                        .map(p -> -Math.log(Math.max(LEAST_PROBABILITY, p)))
                        .toArray())
            .toArray(double[][]::new);
    rankings = new Ranking[classes];
    for (int label = firstScored(); label < classes; label++) {
      int column = label;
      rankings[label] =
          new Ranking(
              trials,
              Arrays.stream(predicted.probabilities()).mapToDouble(row -> row[column]).toArray());
    }
  }

  /** Every metric of one row of probabilities per label; all are NaN if a class has no trials. */
  public static Map<Metric, Double> of(int[] labels, double[][] probabilities) {
    int classes = probabilities.length == 0 ? 2 : probabilities[0].length;
    double[] values =
        new Metrics(
                new Predicted(IntStream.range(0, labels.length).toArray(), probabilities), classes)
            .all(labels, Arrays.stream(labels).map(label -> label < 0 ? 0 : 1).toArray());
    Map<Metric, Double> metrics = new EnumMap<>(Metric.class);
    Arrays.stream(Metric.values()).forEach(metric -> metrics.put(metric, values[slot(metric)]));
    return metrics;
  }

  /** The {@link Metric#AUC} alone. */
  public static double auc(int[] labels, double[][] probabilities) {
    return Objects.requireNonNull(of(labels, probabilities).get(Metric.AUC));
  }

  /** Where {@link #all} puts a metric. */
  @SuppressWarnings("EnumOrdinal")
  static int slot(Metric metric) {
    return metric.ordinal();
  }

  /** The estimate for a place of {@link #all}, with its interval cut to the possible values. */
  static Estimate bounded(int slot, Estimate estimate) {
    return slot == slot(Metric.LOG_LOSS)
        ? new Estimate(estimate.value(), Math.max(0, estimate.low()), estimate.high())
        : estimate.asShare();
  }

  /** The length of {@link #all}. */
  static int size(int classes) {
    return COUNT + classes * (classes - 1) / 2;
  }

  int[] trials() {
    return trials;
  }

  double meanAuc(int[] labels, int[] weights) {
    double[] pairs = pairs(labels, weights);
    double sum = 0;
    for (double pair : pairs) {
      sum += pair;
    }
    return sum / pairs.length;
  }

  /** The metrics in their order, and then the AUC of each pair of classes. */
  double[] all(int[] labels, int[] weights) {
    double[] values = new double[size(classes)];
    double[] pairs = pairs(labels, weights);
    for (int pair = 0; pair < pairs.length; pair++) {
      values[COUNT + pair] = pairs[pair];
      values[slot(Metric.AUC)] += pairs[pair] / pairs.length;
    }
    if (Double.isNaN(values[slot(Metric.AUC)])) {
      Arrays.fill(values, Double.NaN);
      return values;
    }
    long[][] confusion = confusion(labels, weights);
    double[] summedLosses = new double[classes];
    for (int row = 0; row < trials.length; row++) {
      int label = labels[trials[row]];
      if (label >= 0) {
        summedLosses[label] += weights[trials[row]] * losses[row][label];
      }
    }
    double total = 0;
    double correct = 0;
    double references = 0;
    int scored = classes - firstScored();
    for (int label = 0; label < classes; label++) {
      double actual = 0;
      double given = 0;
      for (int other = 0; other < classes; other++) {
        actual += (double) confusion[label][other];
        given += (double) confusion[other][label];
      }
      double right = (double) confusion[label][label];
      total += actual;
      correct += right;
      references = label == 0 ? actual : references;
      values[slot(Metric.BALANCED_ACCURACY)] += right / actual / classes;
      values[slot(Metric.LOG_LOSS)] += summedLosses[label] / actual / classes;
      if (label >= firstScored()) {
        values[slot(Metric.AVERAGE_PRECISION)] +=
            rankings[label].averagePrecision(labels, weights, label) / scored;
        values[slot(Metric.PRECISION)] += given == 0 ? 0 : right / given / scored;
        values[slot(Metric.RECALL)] += right / actual / scored;
        values[slot(Metric.F1)] += 2 * right / (actual + given) / scored;
      }
    }
    values[slot(Metric.ACCURACY)] = correct / total;
    values[slot(Metric.HITS)] = (correct - (double) confusion[0][0]) / (total - references);
    values[slot(Metric.FALSE_ALARMS)] = 1 - (double) confusion[0][0] / references;
    return values;
  }

  /** Trials by true class and then by decision. */
  long[][] confusion(int[] labels, int[] weights) {
    long[][] counts = new long[classes][classes];
    for (int row = 0; row < trials.length; row++) {
      if (labels[trials[row]] >= 0) {
        counts[labels[trials[row]]][decisions[row]] += weights[trials[row]];
      }
    }
    return counts;
  }

  private double[] pairs(int[] labels, int[] weights) {
    double[] areas = new double[size(classes) - COUNT];
    int pair = 0;
    for (int first = 0; first < classes; first++) {
      for (int second = first + 1; second < classes; second++) {
        double area = rankings[second].auc(labels, weights, second, first);
        areas[pair++] =
            classes == 2 ? area : (area + rankings[first].auc(labels, weights, first, second)) / 2;
      }
    }
    return areas;
  }

  private int firstScored() {
    return classes == 2 ? 1 : 0;
  }
}
