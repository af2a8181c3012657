package org.erplens.evaluate.contrast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.evaluate.scan.MeanCourse;
import org.erplens.signal.events.Responses;
import org.erplens.stats.StudentTests;
import org.erplens.stats.Subjects;
import org.erplens.util.Text;

/** A contrast as tables and in words. */
public record ContrastTables(Contrast contrast) {
  private static final double LEVEL = 0.05;

  /** Each condition's size, and its means above the non-targets with their standard errors. */
  public Table conditions() {
    Conditions conditions = contrast.conditions();
    List<String> subjects = Subjects.names(contrast.observations().table());
    List<List<Object>> rows = new ArrayList<>();
    for (int condition = 0; condition < conditions.names().size(); condition++) {
      int[] trials = conditions.trials(condition);
      List<Object> row =
          new ArrayList<>(
              List.of(
                  conditions.names().get(condition),
                  trials.length,
                  Arrays.stream(trials).mapToObj(subjects::get).distinct().count()));
      for (Contrast.Measure measure : contrast.measures()) {
        DescriptiveStatistics values =
            new DescriptiveStatistics(
                Arrays.stream(trials).mapToDouble(trial -> measure.relative()[trial]).toArray());
        row.add(values.getMean());
        row.add(
            trials.length < 2
                ? Double.NaN
                : values.getStandardDeviation() / Math.sqrt(trials.length));
      }
      row.add(contrast.decoder().courses().get(condition).peakMilliseconds());
      rows.add(row);
    }
    return new Table(
        "Conditions",
        List.of(
            "condition",
            "trials",
            "subjects",
            "decoder",
            "decoder SE",
            "amplitude",
            "amplitude SE",
            "decoder peak (ms)"),
        rows);
  }

  /**
   * Each condition's mean and standard deviation of the reaction time, and of any column that was
   * cut into conditions; none if there is no such column.
   */
  public List<Table> means(List<Factor> factors) {
    TrialTable table = contrast.observations().table();
    Conditions conditions = contrast.conditions();
    List<List<Object>> rows = new ArrayList<>();
    for (String column :
        Stream.concat(
                Stream.of(Responses.REACTION_TIME).filter(table.columns()::containsKey),
                factors.stream()
                    .filter(factor -> factor.divides(Conditions.targets(table)))
                    .map(Factor::column))
            .distinct()
            .toList()) {
      double[] numbers = table.numbers(column);
      for (int condition = 0; condition < conditions.names().size(); condition++) {
        DescriptiveStatistics values =
            new DescriptiveStatistics(
                Arrays.stream(conditions.trials(condition))
                    .mapToDouble(trial -> numbers[trial])
                    .filter(Double::isFinite)
                    .toArray());
        if (values.getN() > 0) {
          rows.add(
              List.of(
                  column,
                  conditions.names().get(condition),
                  values.getN(),
                  values.getMean(),
                  values.getN() < 2 ? Double.NaN : values.getStandardDeviation()));
        }
      }
    }
    return rows.isEmpty()
        ? List.of()
        : List.of(new Table("Means", List.of("column", "condition", "trials", "mean", "SD"), rows));
  }

  public Table tests() {
    List<List<Object>> rows = new ArrayList<>();
    for (Contrast.Measure measure : contrast.measures()) {
      rows.add(test(measure, "pooled trials", measure.trials()));
      rows.add(
          test(
              measure,
              contrast.withinSubjects() ? "subjects, paired" : "subjects, independent",
              measure.subjects()));
    }
    return new Table(
        "Tests", List.of("measure", "over", "test", "difference", "t", "df", "p"), rows);
  }

  /** The p-values by share of the trials. */
  public Table shares() {
    List<List<Object>> rows = new ArrayList<>();
    for (Contrast.Measure measure : contrast.measures()) {
      ShareCurve curve = measure.shares();
      for (int share = 0; share < curve.percents().length; share++) {
        rows.add(
            List.of(
                measure.name(),
                curve.percents()[share],
                curve.median()[share],
                curve.lowerQuartile()[share],
                curve.upperQuartile()[share]));
      }
    }
    return new Table(
        "Shares",
        List.of("measure", "percent_of_trials", "median_p", "lower_quartile", "upper_quartile"),
        rows);
  }

  /** The plotted curves. */
  public Table curves() {
    List<List<Object>> rows = new ArrayList<>();
    for (Contrast.Measure measure : contrast.measures()) {
      for (int condition = 0; condition < measure.courses().size(); condition++) {
        MeanCourse course = measure.courses().get(condition);
        for (int sample = 0; sample < course.mean().length; sample++) {
          rows.add(
              List.of(
                  measure.name(),
                  contrast.conditions().names().get(condition),
                  Math.rint(1e9 * course.time().seconds(sample)) / 1e9,
                  course.mean()[sample],
                  course.error()[sample]));
        }
      }
    }
    return new Table(
        "Curves", List.of("measure", "condition", "time", "mean", "standard_error"), rows);
  }

  /** What was compared, and how the measures differ in the trials that they need. */
  public String summary() {
    StringJoiner lines =
        new StringJoiner("\n")
            .add(
                "The conditions are "
                    + contrast.conditions().description()
                    + ". Tested: "
                    + contrast.question()
                    + ".");
    lines.add(
        "The decoder's peaks are the highest of lags "
            + Text.fixed(1000 / contrast.decoder().courses().get(0).time().rateHz(), 0)
            + " ms apart, and cannot show a smaller difference in latency; --step sets that.");
    int[] labels = contrast.observations().table().classIndices();
    long unplaced =
        IntStream.range(0, labels.length)
            .filter(trial -> labels[trial] > 0 && contrast.conditions().ofTrial()[trial] < 0)
            .count();
    if (unplaced > 0) {
      lines.add("For lack of a value, no condition holds " + Text.count(unplaced, "target") + ".");
    }
    for (Contrast.Measure measure : contrast.measures()) {
      double needed = measure.shares().percentNeededFor(LEVEL);
      lines.add(
          "Over pooled trials, the "
              + measure.name()
              + (Double.isNaN(needed)
                  ? " does not reach p = 0.05."
                  : " reaches p = 0.05 with " + share(measure, needed) + " of them."));
    }
    List<Contrast.Measure> ranked =
        contrast.measures().stream()
            .sorted(Comparator.comparingDouble(measure -> measure.shares().full()))
            .toList();
    Contrast.Measure better = ranked.get(0);
    Contrast.Measure worse = ranked.get(1);
    if (worse.shares().full() <= LEVEL
        && better.trials().difference() * worse.trials().difference() < 0) {
      lines.add("The two measures differ between the conditions in opposite directions.");
    } else if (worse.shares().full() <= LEVEL) {
      lines.add(
          "The "
              + better.name()
              + " needs "
              + share(better, better.shares().percentNeededFor(worse.shares().full()))
              + " of the trials for the p that the "
              + worse.name()
              + " has with all.");
    }
    return lines
        .add(
            Double.isNaN(contrast.decoder().subjects().p())
                ? "There are too few subjects for a test across them, so the result holds for these recordings only."
                : "Trials of one person are not independent; only the test of subjects speaks for people in general.")
        .toString();
  }

  private static String share(Contrast.Measure measure, double percent) {
    return (percent == measure.shares().percents()[0] ? "at most " : "")
        + Text.number(percent)
        + "%";
  }

  private List<Object> test(Contrast.Measure measure, String over, StudentTests.Result result) {
    return List.of(
        measure.name(),
        over,
        contrast.question().toString(),
        result.difference(),
        result.t(),
        result.degreesOfFreedom(),
        result.p());
  }
}
