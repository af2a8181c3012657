package org.erplens.stats.score;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.stats.Estimate;

/**
 * How well a decoder did for one subject, or for all. Each metric is a mean over folds.
 *
 * @param name the subject, or "all"
 * @param folds the number of folds in the mean; if 0, every figure is NaN
 * @param trials the number of different trials in those folds
 * @param pairs the AUC of each pair of classes, under names such as "target vs standard"
 * @param confusion predictions by true class and then by decision, summed over folds
 * @param pValue how often an AUC this high arises when labels mean nothing
 */
public record Scores(
    String name,
    int folds,
    int trials,
    Map<Metric, Estimate> metrics,
    Map<String, Estimate> pairs,
    long[][] confusion,
    double pValue) {
  public Estimate get(Metric metric) {
    return Objects.requireNonNull(metrics.get(metric));
  }

  public double auc() {
    return get(Metric.AUC).value();
  }

  /**
   * What a metric comes to by chance. For accuracy that is always naming the largest class; for the
   * log-loss, equal probabilities; for the others, guessing each class as often as the decoder
   * named it.
   */
  public double chance(Metric metric) {
    int classes = confusion.length;
    double total = Arrays.stream(confusion).flatMapToLong(Arrays::stream).sum();
    double[] shares =
        Arrays.stream(confusion).mapToDouble(row -> Arrays.stream(row).sum() / total).toArray();
    double[] named =
        IntStream.range(0, classes)
            .mapToDouble(
                label -> Arrays.stream(confusion).mapToLong(row -> row[label]).sum() / total)
            .toArray();
    IntStream counted = IntStream.range(classes == 2 ? 1 : 0, classes);
    return switch (metric) {
      case AUC -> 0.5;
      case ACCURACY -> Arrays.stream(shares).max().orElseThrow();
      case BALANCED_ACCURACY -> 1.0 / classes;
      case AVERAGE_PRECISION, PRECISION -> classes == 2 ? shares[1] : 1.0 / classes;
      case RECALL -> classes == 2 ? named[1] : 1.0 / classes;
      case F1 ->
          counted
              .mapToDouble(at -> 2 * shares[at] * named[at] / (shares[at] + named[at]))
              .average()
              .orElseThrow();
      case HITS ->
          IntStream.range(1, classes).mapToDouble(at -> shares[at] * named[at]).sum()
              / (1 - shares[0]);
      case FALSE_ALARMS -> 1 - named[0];
      case LOG_LOSS -> Math.log(classes);
    };
  }

  /** Scores from estimates in the order of {@link Metrics#all}. */
  static Scores of(
      String name,
      int folds,
      int trials,
      List<Estimate> estimates,
      List<String> classes,
      long[][] confusion,
      double pValue) {
    Iterator<Estimate> next = estimates.iterator();
    Map<Metric, Estimate> metrics = new EnumMap<>(Metric.class);
    Arrays.stream(Metric.values()).forEach(metric -> metrics.put(metric, next.next()));
    Map<String, Estimate> pairs = new LinkedHashMap<>();
    for (int first = 0; first < classes.size(); first++) {
      for (int second = first + 1; second < classes.size(); second++) {
        pairs.put(classes.get(second) + " vs " + classes.get(first), next.next());
      }
    }
    return new Scores(
        name,
        folds,
        trials,
        Collections.unmodifiableMap(metrics),
        Collections.unmodifiableMap(pairs),
        confusion,
        pValue);
  }

  /** The estimates in the order that {@link #of} takes. */
  List<Estimate> estimates() {
    return Stream.concat(metrics.values().stream(), pairs.values().stream()).toList();
  }
}
