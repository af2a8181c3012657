package org.erplens.evaluate.contrast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.stats.Indices;
import org.erplens.stats.StudentTests;
import org.erplens.stats.Subjects;

/**
 * Conditions compared by the latency and amplitude of single trials. Classes have waves of their
 * own, so each is tested apart, unless it is the classes that are compared.
 *
 * @param table with the columns that {@code measure} writes
 * @param factors those that made the conditions; a measure that is among them is not tested
 */
public record MeasureContrast(
    TrialTable table, List<Factor> factors, Conditions conditions, Question question) {
  /** The column of a trial's latency. */
  public static final String LATENCY = "latency_ms";

  /** The column of the deviation of its posterior. */
  public static final String LATENCY_SD = "latency_sd_ms";

  /** The column of a trial's amplitude. */
  public static final String AMPLITUDE = "amplitude";

  /** The column of the design's cell, towards whose mean a trial's latency is drawn. */
  public static final String CELL = "latency_cell";

  /** Below this reliability, dividing by it would blow up noise. */
  public static final double LEAST_RELIABILITY = 0.2;

  /** Without a question, the last condition meets the first. */
  public static MeasureContrast of(
      TrialTable table, List<Factor> factors, Conditions conditions, Optional<Question> asked) {
    return new MeasureContrast(
        table, factors, conditions, asked.orElseGet(() -> Question.usual(conditions)));
  }

  /**
   * The share of the variance of true latencies that these posterior means and deviations explain.
   */
  public static double reliability(double[] latencies, double[] deviations) {
    double measured = StatUtils.variance(latencies);
    return measured / (measured + StatUtils.sumSq(deviations) / deviations.length);
  }

  /** Each condition's mean over its subjects' means. */
  public Table means() {
    List<List<Object>> rows = new ArrayList<>();
    parts()
        .forEach(
            (label, trials) -> {
              for (int condition = 0; condition < conditions.names().size(); condition++) {
                int wanted = condition;
                List<int[]> subjects =
                    bySubject(trials).stream()
                        .map(own -> in(own, wanted))
                        .filter(own -> own.length > 0)
                        .toList();
                if (!subjects.isEmpty()) {
                  rows.add(
                      List.of(
                          label,
                          conditions.names().get(condition),
                          in(trials, wanted).length,
                          subjects.size(),
                          StatUtils.mean(means(subjects, table.numbers(LATENCY))),
                          StatUtils.mean(means(subjects, table.numbers(AMPLITUDE)))));
                }
              }
            });
    return new Table(
        "Single-trial conditions",
        List.of("label", "condition", "trials", "subjects", LATENCY, AMPLITUDE),
        rows);
  }

  /** Student's t over the subjects' means, or over the trials of a lone subject. */
  public Table tests() {
    List<List<Object>> rows = new ArrayList<>();
    parts()
        .forEach(
            (label, trials) ->
                Stream.of(LATENCY, AMPLITUDE)
                    .filter(
                        measure ->
                            factors.stream().noneMatch(factor -> factor.column().equals(measure)))
                    .forEach(measure -> rows.add(test(label, measure, trials))));
    return new Table(
        "Single-trial tests",
        List.of(
            "label",
            "measure",
            "over",
            "test",
            "difference",
            "corrected_difference",
            "t",
            "df",
            "p"),
        rows);
  }

  /** How to read the tables. */
  public String summary() {
    return "Single-trial latency and amplitude are compared by "
        + conditions.description()
        + ". Latencies that share a template are drawn towards their mean, so their difference is too small; the corrected one is divided by their reliability, unless measure had the conditions as --factors.";
  }

  private List<Object> test(String label, String measure, int[] trials) {
    int first = conditions.named(question.first());
    int second = conditions.named(question.second());
    double[] values = table.numbers(measure);
    List<int[]> subjects = bySubject(trials);
    List<int[]> both =
        subjects.stream()
            .filter(own -> in(own, first).length > 0 && in(own, second).length > 0)
            .toList();
    Function<Integer, double[]> sample =
        condition ->
            both.size() == 1
                ? at(values, in(both.get(0), condition))
                : means(
                    (both.isEmpty() ? subjects : both)
                        .stream()
                            .map(own -> in(own, condition))
                            .filter(own -> own.length > 0)
                            .toList(),
                    values);
    StudentTests.Result result =
        both.size() > 1
            ? StudentTests.paired(sample.apply(first), sample.apply(second), question.oneTailed())
            : StudentTests.independent(
                sample.apply(first), sample.apply(second), question.oneTailed());
    boolean shrunk =
        measure.equals(LATENCY)
            && !both.isEmpty()
            && !betweenClasses()
            && !inOtherCells(first, second);
    double[] deviations = table.numbers(LATENCY_SD);
    double reliability =
        shrunk
            ? both.stream()
                .mapToDouble(own -> reliability(withinCells(values, own), at(deviations, own)))
                .average()
                .orElseThrow()
            : 1;
    return List.of(
        label,
        measure,
        both.size() == 1
            ? "trials of one subject"
            : both.isEmpty() ? "subjects, independent" : "subjects, paired",
        question.toString(),
        result.difference(),
        reliability < LEAST_RELIABILITY ? Double.NaN : result.difference() / reliability,
        result.t(),
        result.degreesOfFreedom(),
        result.p());
  }

  /** Whether two conditions share no cell of the design, so that neither is drawn to the other. */
  private boolean inOtherCells(int first, int second) {
    return Collections.disjoint(
        Indices.groups(conditions.trials(first), this::cell).keySet(),
        Indices.groups(conditions.trials(second), this::cell).keySet());
  }

  private double[] withinCells(double[] values, int[] trials) {
    return Indices.groups(trials, this::cell).values().stream()
        .map(own -> at(values, own))
        .flatMapToDouble(
            own -> {
              double mean = StatUtils.mean(own);
              return Arrays.stream(own).map(value -> value - mean);
            })
        .toArray();
  }

  private String cell(int trial) {
    return table.columns().containsKey(CELL) ? table.column(CELL).get(trial) : "";
  }

  /** The measured trials of each class, or of all together. */
  private Map<String, int[]> parts() {
    double[] latencies = table.numbers(LATENCY);
    int[] labels = table.classIndices();
    boolean together = betweenClasses();
    return Indices.groups(
        IntStream.range(0, labels.length)
            .filter(trial -> labels[trial] > 0 && !Double.isNaN(latencies[trial]))
            .toArray(),
        trial -> together ? "all" : table.labels().get(trial));
  }

  /** Whether no class has trials in both of the conditions that are tested. */
  private boolean betweenClasses() {
    Set<String> first =
        Arrays.stream(conditions.trials(conditions.named(question.first())))
            .mapToObj(table.labels()::get)
            .collect(Collectors.toSet());
    return Arrays.stream(conditions.trials(conditions.named(question.second())))
        .mapToObj(table.labels()::get)
        .noneMatch(first::contains);
  }

  private List<int[]> bySubject(int[] trials) {
    return List.copyOf(Indices.groups(trials, Subjects.names(table)::get).values());
  }

  private int[] in(int[] trials, int condition) {
    return Arrays.stream(trials)
        .filter(trial -> conditions.ofTrial()[trial] == condition)
        .toArray();
  }

  private static double[] means(List<int[]> groups, double[] values) {
    return groups.stream().mapToDouble(trials -> StatUtils.mean(at(values, trials))).toArray();
  }

  private static double[] at(double[] values, int[] trials) {
    return Arrays.stream(trials).mapToDouble(trial -> values[trial]).toArray();
  }
}
