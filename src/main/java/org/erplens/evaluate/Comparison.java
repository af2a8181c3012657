package org.erplens.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Step;
import org.erplens.stats.Hypotheses;
import org.erplens.stats.score.Metric;
import org.erplens.stats.score.Scores;

/**
 * Tests between decoders. The units are the subjects. With only one subject, or when all subjects
 * are scored together, they are the folds, which share training trials: those tests are too
 * liberal.
 */
public final class Comparison {
  /**
   * A signed-rank test of two decoders on one measure. {@code adjustedP} is Benjamini-Hochberg's.
   */
  public record Pair(
      String first,
      String second,
      String measure,
      int units,
      double difference,
      double statistic,
      double p,
      double adjustedP) {}

  /** An analysis of variance of the AUCs of all decoders under one scheme. */
  public record Anova(String scheme, int decoders, int units, Hypotheses.Result result) {}

  private final List<Evaluation> ranked;
  private final boolean bySubject;

  public Comparison(List<Evaluation> evaluations) {
    ranked =
        evaluations.stream()
            .sorted(Comparator.comparingDouble(one -> Double.isNaN(one.auc()) ? 1 : -one.auc()))
            .toList();
    bySubject = evaluations.stream().allMatch(one -> one.scores().subjects().size() > 1);
  }

  /** By falling AUC; those without any come last. */
  public List<Evaluation> ranked() {
    return ranked;
  }

  /** Whether the units of the tests are subjects, and not folds. */
  public boolean bySubject() {
    return bySubject;
  }

  /**
   * A test for each two entries that share their splits, and for each decoder between its schemes.
   * With more than two classes, the AUC of each pair of classes is tested too.
   */
  public List<Pair> pairs() {
    return pairs(Metric.AUC);
  }

  /** The same for each metric in turn. Each metric's p-values are adjusted among themselves. */
  public List<Pair> pairsOfEveryMetric() {
    return Arrays.stream(Metric.values()).flatMap(metric -> pairs(metric).stream()).toList();
  }

  private List<Pair> pairs(Metric metric) {
    List<Map<String, Map<String, Double>>> measures =
        ranked.stream().map(one -> measures(one, metric)).toList();
    List<Pair> tests = new ArrayList<>();
    for (int first = 0; first < ranked.size(); first++) {
      for (int second = first + 1; second < ranked.size(); second++) {
        DecoderRun one = ranked.get(first).entry();
        DecoderRun other = ranked.get(second).entry();
        Map<String, Map<String, Double>> others = measures.get(second);
        if (one.splits().settings().equals(other.splits().settings())
            || (bySubject && one.spec().model().equals(other.spec().model()))) {
          measures
              .get(first)
              .forEach(
                  (measure, values) ->
                      tests.add(
                          test(
                              one,
                              other,
                              measure,
                              values,
                              others.getOrDefault(measure, Map.of()))));
        }
      }
    }
    double[] adjusted = Hypotheses.benjaminiHochberg(tests.stream().mapToDouble(Pair::p).toArray());
    return IntStream.range(0, tests.size())
        .mapToObj(
            index -> {
              Pair test = tests.get(index);
              return new Pair(
                  test.first,
                  test.second,
                  test.measure,
                  test.units,
                  test.difference,
                  test.statistic,
                  test.p,
                  adjusted[index]);
            })
        .toList();
  }

  /** One analysis for each scheme that has two or more decoders with a score. */
  public List<Anova> anovas() {
    Map<String, List<double[]>> groups = new LinkedHashMap<>();
    for (Evaluation one : ranked) {
      double[] areas =
          measures(one, Metric.AUC).getOrDefault(Metric.AUC.label(), Map.of()).values().stream()
              .mapToDouble(Double::doubleValue)
              .toArray();
      if (areas.length > 0) {
        groups
            .computeIfAbsent(one.entry().splits().scheme().id(), scheme -> new ArrayList<>())
            .add(areas);
      }
    }
    return groups.entrySet().stream()
        .filter(group -> group.getValue().size() > 1)
        .map(
            group ->
                new Anova(
                    group.getKey(),
                    group.getValue().size(),
                    group.getValue().stream().mapToInt(areas -> areas.length).sum(),
                    Hypotheses.anova(group.getValue())))
        .toList();
  }

  /** For a methods paragraph. */
  public Step step() {
    return new Step(
            "comparison",
            "Each metric was compared over "
                + (bySubject ? "subjects" : "folds")
                + " by two-sided Wilcoxon signed-rank tests, adjusted within the metric for the false discovery rate (Benjamini and Hochberg, 1995), and the AUC also by one-way ANOVA.")
        .citing(
            "Benjamini Y, Hochberg Y (1995). Controlling the false discovery rate: a practical and powerful approach to multiple testing."
                + " Journal of the Royal Statistical Society: Series B 57, 289–300.");
  }

  /** By measure, the value of each unit that has one. */
  private Map<String, Map<String, Double>> measures(Evaluation evaluation, Metric metric) {
    Map<String, Map<String, Double>> measures = new LinkedHashMap<>();
    Map<String, Double> values = new LinkedHashMap<>();
    measures.put(metric.label(), values);
    if (!bySubject) {
      evaluation
          .counted()
          .forEach(
              fold ->
                  values.put(String.valueOf(fold.fold().number()), evaluation.score(fold, metric)));
      return measures;
    }
    for (Scores subject :
        evaluation.scores().subjects().stream().filter(scores -> scores.folds() > 0).toList()) {
      values.put(subject.name(), subject.get(metric).value());
      if (metric == Metric.AUC && subject.pairs().size() > 1) {
        subject
            .pairs()
            .forEach(
                (pair, area) ->
                    measures
                        .computeIfAbsent("AUC, " + pair, name -> new LinkedHashMap<>())
                        .put(subject.name(), area.value()));
      }
    }
    return measures;
  }

  private static Pair test(
      DecoderRun one,
      DecoderRun other,
      String measure,
      Map<String, Double> first,
      Map<String, Double> second) {
    List<String> shared = first.keySet().stream().filter(second::containsKey).toList();
    double[] left =
        shared.stream().mapToDouble(unit -> first.getOrDefault(unit, Double.NaN)).toArray();
    double[] right =
        shared.stream().mapToDouble(unit -> second.getOrDefault(unit, Double.NaN)).toArray();
    Hypotheses.Result result = Hypotheses.wilcoxon(left, right);
    return new Pair(
        one.name(),
        other.name(),
        measure,
        shared.size(),
        StatUtils.mean(left) - StatUtils.mean(right),
        result.statistic(),
        result.p(),
        Double.NaN);
  }
}
