package org.erplens.explain.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.evaluate.contrast.MeasureContrast;
import org.erplens.signal.events.Responses;
import org.erplens.stats.Estimate;
import org.erplens.stats.Indices;
import org.erplens.stats.StudentTests;
import org.erplens.util.Text;

/**
 * One measure against one column: a line within each subject, and a t-test of their slopes. A
 * column that is constant within subjects, such as age, gets one line through the subjects' means
 * instead.
 *
 * @param column its name, with the coding if it holds two words
 * @param lines of the subjects that have enough trials; empty for a line through means
 * @param slope the measure's change for one unit of the column, over subjects
 * @param r the mean of the lines' correlations, or that of the means
 * @param shrinkage the factor by which the measure understates true changes; 1 for amplitude
 * @param points the column's value and the measure, for every trial or mean
 */
public record Regression(
    Component component,
    String measure,
    String column,
    List<Line> lines,
    int subjects,
    Estimate slope,
    double r,
    double p,
    double shrinkage,
    List<double[]> points) {
  /** The name of the latency's column. */
  public static final String LATENCY = MeasureContrast.LATENCY;

  /** The name of the amplitude's column. */
  public static final String AMPLITUDE = MeasureContrast.AMPLITUDE;

  private static final int FEWEST_POINTS = 4;

  /** One subject's least-squares line, with the two-sided p of its slope. */
  public record Line(String subject, int trials, Estimate slope, double r, double p) {}

  /** Both measures of every component on the columns that the settings name. */
  public static List<Regression> all(SingleTrials measured, Progress progress) {
    TrialTable table = measured.epochs().table();
    List<String> asked = measured.settings().regressOn();
    List<Regression> found = new ArrayList<>();
    for (String column :
        asked.isEmpty() && table.columns().containsKey(Responses.REACTION_TIME)
            ? List.of(Responses.REACTION_TIME)
            : asked) {
      for (Component component : measured.components()) {
        List<SubjectMeasures> subjects = measured.of(component);
        double[] values = values(table, column);
        String name = name(table, column);
        int before = found.size();
        boolean shrunk = !isFactor(table, column);
        of(subjects, LATENCY, name, values, shrunk).ifPresent(found::add);
        of(subjects, AMPLITUDE, name, values, false).ifPresent(found::add);
        if (found.size() == before && !asked.isEmpty()) {
          progress.warn(
              "There is no regression on '"
                  + column
                  + "' for '"
                  + measured.name(component)
                  + "', whose trials have too few different values of it.");
        }
      }
    }
    return found;
  }

  /**
   * Refuses a column that is neither numbers nor two words, and returns the words if it is those.
   */
  public static List<String> words(TrialTable table, String column) {
    List<String> values =
        table.column(column).stream()
            .filter(
                cell ->
                    !cell.isEmpty()
                        && !cell.equalsIgnoreCase("n/a")
                        && !cell.equalsIgnoreCase("nan"))
            .distinct()
            .sorted(Text.NATURAL_ORDER)
            .toList();
    if (values.stream().noneMatch(cell -> Double.isNaN(Text.parse(cell)))) {
      return List.of();
    } else if (values.size() != 2) {
      throw UserError.of(
          "The column '"
              + column
              + "' holds text, in "
              + Text.count(values.size(), "value")
              + ", and a regression needs numbers or two words.",
          "Choose another for --regress-on, or compare its values with contrast --measures.");
    }
    return values;
  }

  /** A column as numbers; two words count as 0 and 1. */
  static double[] values(TrialTable table, String column) {
    List<String> words = words(table, column);
    return words.isEmpty()
        ? table.numbers(column)
        : table.column(column).stream()
            .mapToDouble(cell -> words.contains(cell) ? words.indexOf(cell) : Double.NaN)
            .toArray();
  }

  static String name(TrialTable table, String column) {
    List<String> words = words(table, column);
    return column + (words.isEmpty() ? "" : " (" + words.get(1) + " less " + words.get(0) + ")");
  }

  /** Whether each cell of a design has one value of the column, whose effect is then not shrunk. */
  private static boolean isFactor(TrialTable table, String column) {
    return table.columns().containsKey(MeasureContrast.CELL)
        && table.groups(MeasureContrast.CELL).values().stream()
            .allMatch(trials -> Indices.groups(trials, table.column(column)::get).size() == 1);
  }

  /** The slope that the true values would have; NaN where the measure is too noisy to say. */
  public double correctedSlope() {
    return shrinkage < MeasureContrast.LEAST_RELIABILITY ? Double.NaN : slope.value() / shrinkage;
  }

  private static Optional<Regression> of(
      List<SubjectMeasures> subjects,
      String measure,
      String column,
      double[] values,
      boolean shrunk) {
    boolean latency = measure.equals(LATENCY);
    List<Line> lines = new ArrayList<>();
    List<double[]> points = new ArrayList<>();
    List<double[]> means = new ArrayList<>();
    double reliability = 0;
    boolean varies = false;
    for (SubjectMeasures subject : subjects) {
      List<double[]> own =
          subject.trials().stream()
              .filter(trial -> Double.isFinite(values[trial.trial()]))
              .map(
                  trial ->
                      new double[] {
                        values[trial.trial()], latency ? trial.latencyMs() : trial.amplitude()
                      })
              .toList();
      Optional<Line> line = line(subject.subject(), own);
      line.ifPresent(lines::add);
      points.addAll(line.isPresent() ? own : List.of());
      reliability += line.isPresent() ? subject.latencyReliability() : 0;
      varies |= own.stream().anyMatch(point -> point[0] != own.get(0)[0]);
      if (!own.isEmpty() && (subject.found() || !latency)) {
        means.add(
            new double[] {
              own.get(0)[0], own.stream().mapToDouble(point -> point[1]).average().orElseThrow()
            });
      }
    }
    Component component = subjects.get(0).component();
    if (lines.isEmpty()) {
      return line("", varies ? List.of() : means)
          .map(
              across ->
                  new Regression(
                      component,
                      measure,
                      column,
                      List.of(),
                      means.size(),
                      across.slope,
                      across.r,
                      across.p,
                      1,
                      means));
    }
    double[] slopes = lines.stream().mapToDouble(line -> line.slope.value()).toArray();
    boolean alone = lines.size() == 1;
    return Optional.of(
        new Regression(
            component,
            measure,
            column,
            lines,
            lines.size(),
            alone ? lines.get(0).slope : Estimate.ofMean(slopes),
            lines.stream().mapToDouble(Line::r).average().orElseThrow(),
            alone
                ? lines.get(0).p
                : StudentTests.paired(slopes, new double[slopes.length], false).p(),
            shrunk ? reliability / lines.size() : 1,
            points));
  }

  private static Optional<Line> line(String subject, List<double[]> points) {
    if (points.size() < FEWEST_POINTS
        || points.stream().allMatch(point -> point[0] == points.get(0)[0])) {
      return Optional.empty();
    }
    SimpleRegression fit = new SimpleRegression();
    points.forEach(point -> fit.addData(point[0], point[1]));
    double margin = fit.getSlopeConfidenceInterval();
    return Optional.of(
        new Line(
            subject,
            points.size(),
            new Estimate(fit.getSlope(), fit.getSlope() - margin, fit.getSlope() + margin),
            fit.getR(),
            fit.getSignificance()));
  }
}
