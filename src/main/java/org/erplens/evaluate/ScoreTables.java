package org.erplens.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Table;
import org.erplens.decoder.DecoderKind;
import org.erplens.stats.Estimate;
import org.erplens.stats.score.Metric;
import org.erplens.stats.score.Scores;

/** Evaluations as tables, for terminals, reports and CSV files. */
public final class ScoreTables {
  /** What the columns of {@link #subjects} mean. */
  public static final String SUBJECTS_NOTE =
      "Low and High are the ends of the AUC's 95% interval. Where there are several subjects, the p of all is that of the test over subjects.";

  /** The metrics whose level of chance the classes' shares alone decide. */
  private static final List<Metric> WITH_CHANCE =
      List.of(Metric.AVERAGE_PRECISION, Metric.ACCURACY, Metric.BALANCED_ACCURACY);

  private ScoreTables() {}

  /** The test over subjects where there is one, and else that of the trials. */
  public static double pValue(Evaluation evaluation) {
    double overSubjects = evaluation.scores().pOverSubjects();
    return Double.isNaN(overSubjects) ? evaluation.scores().overall().pValue() : overSubjects;
  }

  /** Such as "5 of 6": the subjects who are above chance by their own test. */
  public static String foundIn(Evaluation evaluation) {
    return evaluation.scores().found().size() + " of " + evaluation.scores().scored().size();
  }

  /** Every metric of each subject, and of all, and then the levels of chance. */
  public static Table subjects(Evaluation evaluation) {
    Scores overall = evaluation.scores().overall();
    List<String> headings =
        new ArrayList<>(List.of("Subject", "Trials", "Folds", "AUC", "Low", "High", "p"));
    List<Metric> others =
        Arrays.stream(Metric.values()).filter(metric -> metric != Metric.AUC).toList();
    boolean pairs = overall.pairs().size() > 1;
    if (pairs) {
      headings.addAll(overall.pairs().keySet());
    }
    others.forEach(metric -> headings.add(metric.label()));
    WITH_CHANCE.forEach(metric -> headings.add(metric.label() + " by chance"));
    List<Scores> subjects = evaluation.scores().subjects();
    List<List<Object>> rows = new ArrayList<>();
    for (Scores scores :
        subjects.size() == 1
            ? subjects
            : Stream.concat(subjects.stream(), Stream.of(overall)).toList()) {
      Estimate area = scores.get(Metric.AUC);
      List<Object> row =
          new ArrayList<>(
              List.of(
                  scores.name(),
                  scores.trials(),
                  scores.folds(),
                  area.value(),
                  area.low(),
                  area.high(),
                  scores.equals(overall) ? pValue(evaluation) : scores.pValue()));
      if (pairs) {
        scores.pairs().values().forEach(pair -> row.add(pair.value()));
      }
      others.forEach(metric -> row.add(scores.get(metric).value()));
      WITH_CHANCE.forEach(metric -> row.add(chance(evaluation, scores, metric)));
      rows.add(row);
    }
    return new Table("Scores of " + evaluation.name(), headings, rows);
  }

  /** The metrics of all are means over subjects, and so are their levels of chance. */
  private static double chance(Evaluation evaluation, Scores scores, Metric metric) {
    return scores.equals(evaluation.scores().overall())
        ? evaluation.scores().scored().stream()
            .mapToDouble(own -> own.chance(metric))
            .average()
            .orElse(scores.chance(metric))
        : scores.chance(metric);
  }

  /** Every metric over all subjects, with its interval and its level of chance. */
  public static Table intervals(Evaluation evaluation) {
    Scores overall = evaluation.scores().overall();
    Map<String, Estimate> all = new LinkedHashMap<>();
    Map<String, Double> chances = new HashMap<>();
    overall
        .metrics()
        .forEach(
            (metric, estimate) -> {
              all.put(metric.label(), estimate);
              chances.put(metric.label(), chance(evaluation, overall, metric));
            });
    if (overall.pairs().size() > 1) {
      overall.pairs().forEach((pair, estimate) -> all.put("AUC, " + pair, estimate));
    }
    return new Table(
        "Metrics of " + evaluation.name() + " with 95% intervals",
        List.of("Metric", "Value", "Low", "High", "Chance"),
        all.entrySet().stream()
            .map(
                row ->
                    List.<Object>of(
                        row.getKey(),
                        row.getValue().value(),
                        row.getValue().low(),
                        row.getValue().high(),
                        chances.getOrDefault(row.getKey(), 0.5)))
            .toList());
  }

  /** The predictions of all folds that count, by true class and by decision. */
  public static Table confusion(Evaluation evaluation) {
    List<String> classes = evaluation.table().classes();
    long[][] counts = evaluation.scores().overall().confusion();
    return new Table(
        "Confusion of " + evaluation.name(),
        Stream.concat(Stream.of("True class"), classes.stream().map(name -> "Taken for " + name))
            .toList(),
        IntStream.range(0, classes.size())
            .mapToObj(
                label ->
                    Stream.<Object>concat(
                            Stream.of(classes.get(label)), Arrays.stream(counts[label]).boxed())
                        .toList())
            .toList());
  }

  /** The folds that are not averaged in, and why. Decoders that share a reason share its row. */
  public static Table leftOut(List<Evaluation> evaluations) {
    Map<List<Object>, List<String>> whose = new LinkedHashMap<>();
    for (Evaluation evaluation : evaluations) {
      evaluation.folds().stream()
          .filter(fold -> fold.status() != FoldResult.Status.OK)
          .map(fold -> List.<Object>of(fold.fold().number(), fold.fold().name(), fold.reason()))
          .forEach(
              row -> whose.computeIfAbsent(row, key -> new ArrayList<>()).add(evaluation.name()));
    }
    return new Table(
        "Folds that are not averaged in",
        List.of("Decoder", "Fold", "Name", "Reason"),
        whose.entrySet().stream()
            .map(
                row ->
                    Stream.concat(
                            Stream.of(String.join(", ", row.getValue())), row.getKey().stream())
                        .toList())
            .toList());
  }

  /** The decoders by falling AUC, with what they cost. */
  public static Table ranking(Comparison comparison) {
    List<List<Object>> rows = new ArrayList<>();
    for (Evaluation one : comparison.ranked()) {
      Estimate area = one.scores().overall().get(Metric.AUC);
      DecoderKind.Size size = one.size();
      rows.add(
          List.of(
              rows.size() + 1,
              one.name(),
              area.value(),
              area.low(),
              area.high(),
              one.counted().size() + " of " + one.folds().size(),
              size.parameters(),
              size.multiplyAdds(),
              one.meanPasses(),
              one.trainingSecondsPerFold(),
              1000 * one.inferenceSecondsPerTrial()));
    }
    return new Table(
        "Ranking",
        List.of(
            "Rank",
            "Decoder",
            "AUC",
            "Low",
            "High",
            "Folds",
            "Parameters",
            "Multiply-adds",
            "Passes",
            "Training (s per fold)",
            "Inference (ms per trial)"),
        rows);
  }

  /** Every metric of each decoder, over all subjects. */
  public static Table metrics(Comparison comparison) {
    List<String> headings = new ArrayList<>(List.of("Decoder"));
    Arrays.stream(Metric.values()).forEach(metric -> headings.add(metric.label()));
    WITH_CHANCE.forEach(metric -> headings.add(metric.label() + " by chance"));
    List<List<Object>> rows = new ArrayList<>();
    for (Evaluation one : comparison.ranked()) {
      Scores overall = one.scores().overall();
      List<Object> row = new ArrayList<>(List.of(one.name()));
      overall.metrics().values().forEach(estimate -> row.add(estimate.value()));
      WITH_CHANCE.forEach(metric -> row.add(chance(one, overall, metric)));
      rows.add(row);
    }
    return new Table("Metrics", headings, rows);
  }

  /** Each subject's AUC under each decoder. */
  public static Table areas(Comparison comparison) {
    List<Evaluation> ranked = comparison.ranked();
    return new Table(
        "AUC per subject",
        Stream.concat(Stream.of("Subject"), ranked.stream().map(Evaluation::name)).toList(),
        ranked.stream()
            .flatMap(one -> one.scores().subjects().stream())
            .map(Scores::name)
            .distinct()
            .map(
                subject ->
                    Stream.<Object>concat(
                            Stream.of(subject),
                            ranked.stream()
                                .map(
                                    one ->
                                        one.scores()
                                            .subject(subject)
                                            .map(Scores::auc)
                                            .orElse(Double.NaN)))
                        .toList())
            .toList());
  }

  /** The tests of every metric. */
  public static Table wilcoxon(Comparison comparison) {
    return wilcoxon(comparison, comparison.pairsOfEveryMetric());
  }

  /** The tests of every metric if two decoders are compared, and of more only those of the AUC. */
  public static Table wilcoxonInBrief(Comparison comparison) {
    return comparison.ranked().size() > 2
        ? wilcoxon(comparison, comparison.pairs())
        : wilcoxon(comparison);
  }

  private static Table wilcoxon(Comparison comparison, List<Comparison.Pair> tests) {
    return new Table(
        "Wilcoxon tests",
        List.of(
            "First",
            "Second",
            "Measure",
            comparison.bySubject() ? "Subjects" : "Folds",
            "Difference",
            "W",
            "p",
            "Adjusted p"),
        tests.stream()
            .map(
                pair ->
                    List.<Object>of(
                        pair.first(),
                        pair.second(),
                        pair.measure(),
                        pair.units(),
                        pair.difference(),
                        pair.statistic(),
                        pair.p(),
                        pair.adjustedP()))
            .toList());
  }

  public static Table anova(Comparison comparison) {
    return new Table(
        "ANOVA",
        List.of("Scheme", "F", "df between", "df within", "p"),
        comparison.anovas().stream()
            .map(
                test ->
                    List.<Object>of(
                        test.scheme(),
                        test.result().statistic(),
                        test.decoders() - 1,
                        test.units() - test.decoders(),
                        test.result().p()))
            .toList());
  }
}
