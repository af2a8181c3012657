package org.erplens.study.timing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.evaluate.contrast.MeasureContrast;
import org.erplens.explain.cells.CellMaps;
import org.erplens.explain.cells.WaveWindow;
import org.erplens.explain.measure.Component;
import org.erplens.explain.measure.JointRegression;
import org.erplens.explain.measure.MeasureSettings;
import org.erplens.explain.measure.Regression;
import org.erplens.explain.measure.SingleTrials;
import org.erplens.explain.measure.SubjectMeasures;
import org.erplens.explain.measure.SubjectSummary;
import org.erplens.explain.measure.TrialMeasure;
import org.erplens.figure.signal.MeasureFigures;
import org.erplens.runtime.Workers;
import org.erplens.stats.Estimate;
import org.erplens.stats.design.Design;
import org.erplens.study.model.TrialRows;
import org.erplens.study.report.ReportSection;
import org.erplens.util.Text;

/**
 * Single-trial measures as words, tables and a section of a report.
 *
 * @param summaries one for each of the measured subjects, in their order
 */
public record MeasureResults(
    SingleTrials measured,
    List<SubjectSummary> summaries,
    List<Regression> regressions,
    Table jointRegression) {
  /** The file with a row for each trial. */
  public static final String TRIALS = "trials.csv";

  /** The column with the class whose template measured a trial. */
  public static final String TEMPLATE = "template";

  static final String TITLE = "Latency and amplitude in single trials";

  static final List<String> MEASURES =
      List.of(
          Regression.LATENCY,
          MeasureContrast.LATENCY_SD,
          Regression.AMPLITUDE,
          "amplitude_sd",
          TEMPLATE);

  /** Measures, summarizes each subject, and regresses. */
  public static MeasureResults of(
      Epochs epochs, Design design, MeasureSettings settings, int threads, Progress progress) {
    settings.regressOn().forEach(column -> Regression.words(epochs.table(), column));
    SingleTrials measured =
        SingleTrials.of(MeasureCells.marked(epochs, design), settings, threads, progress);
    CellMaps erps = CellMaps.of(design, measured.epochs());
    List<WaveWindow> windows =
        measured.components().stream().map(one -> MeasureCells.window(erps, List.of(one))).toList();
    return new MeasureResults(
        measured,
        Workers.map(
            threads,
            measured.subjects().size(),
            index ->
                SubjectSummary.of(
                    measured.subjects().get(index),
                    windows.get(
                        measured.components().indexOf(measured.subjects().get(index).component())),
                    measured.epochs().time(),
                    settings.seed())),
        Regression.all(measured, progress),
        JointRegression.of(measured, progress));
  }

  /** For each class, what was measured and how well. */
  public String summary() {
    StringJoiner lines = new StringJoiner("\n");
    for (Component component : measured.components()) {
      List<SubjectMeasures> all = measured.of(component);
      List<SubjectMeasures> found = all.stream().filter(SubjectMeasures::found).toList();
      String what =
          "The "
              + (component.clearestSign() > 0 ? "positive" : "negative")
              + " wave of "
              + measured.waveName(component)
              + " at "
              + component.clearest().name()
              + ", "
              + component.window().window(measured.epochs().time());
      if (found.isEmpty()) {
        lines.add(
            what
                + ", is not clear in the held-out trials of any subject, so its measures say little.");
        continue;
      }
      lines.add(
          what
              + ", is clear in "
              + found.size()
              + " of "
              + Text.count(all.size(), "subject")
              + ". In those subjects, its mean latency is "
              + Text.fixed(
                  mean(found, one -> StatUtils.mean(one.values(TrialMeasure::latencyMs))), 0)
              + " ms, its jitter "
              + Text.fixed(mean(found, one -> one.jitterMs().value()), 0)
              + " ms and its amplitude "
              + Text.fixed(
                  mean(found, one -> StatUtils.mean(one.values(TrialMeasure::amplitude))), 1)
              + " "
              + measured.epochs().unit()
              + (component.liesElsewhere()
                  ? " at " + component.site().name() + ", which has little of this wave"
                  : "")
              + "; one trial's latency has a reliability of "
              + Text.fixed(mean(found, SubjectMeasures::latencyReliability), 2)
              + ".");
    }
    if (measured.settings().regressOn().size() > 1) {
      lines.add(
          "The table Regression has a separate model for each column. "
              + (jointRegression.rows().isEmpty()
                  ? "Columns of the trials and columns of the people share no model."
                  : "Joint regression has them in one model, where each slope holds the others constant."));
    }
    return lines.toString();
  }

  /** Every trial in the input's order. One that could not be measured has empty cells. */
  public Table trials() {
    Map<Integer, List<Object>> cells = new HashMap<>();
    for (SubjectMeasures subject : measured.subjects()) {
      Stream.concat(subject.trials().stream(), subject.reference().stream())
          .forEach(
              one ->
                  cells.putIfAbsent(
                      one.trial(),
                      List.of(
                          (float) one.latencyMs(),
                          (float) one.latencySdMs(),
                          (float) one.amplitude(),
                          (float) one.amplitudeSd(),
                          measured.name(subject.component()))));
    }
    return TrialRows.table(
        "Single trials",
        measured.epochs().table(),
        MEASURES,
        trial ->
            cells.getOrDefault(trial, List.of(Double.NaN, Double.NaN, Double.NaN, Double.NaN, "")));
  }

  /** A row for each subject and class: the single trials' means, and the plain ERP's scores. */
  public Table subjects() {
    List<List<Object>> rows = new ArrayList<>();
    for (int index = 0; index < summaries.size(); index++) {
      SubjectMeasures one = measured.subjects().get(index);
      SubjectSummary erp = summaries.get(index);
      Estimate jitter =
          one.found() ? one.jitterMs() : new Estimate(Double.NaN, Double.NaN, Double.NaN);
      rows.add(
          List.of(
              one.subject(),
              measured.name(one.component()),
              one.trials().size(),
              one.found() ? "yes" : "no",
              StatUtils.mean(one.values(TrialMeasure::latencyMs)),
              jitter.value(),
              jitter.low(),
              jitter.high(),
              one.latencyReliability(),
              StatUtils.mean(one.values(TrialMeasure::amplitude)),
              one.amplitudeSme(),
              erp.peak(),
              erp.mean(),
              erp.meanSme(),
              erp.areaLatencyMs(),
              erp.areaLatencySmeMs(),
              erp.splitHalf()));
    }
    return new Table(
        "Measures by subject",
        List.of(
            "subject",
            "label",
            "trials",
            "clear",
            "latency_ms",
            "jitter_ms",
            "jitter_low_ms",
            "jitter_high_ms",
            "latency_reliability",
            "amplitude",
            "amplitude_sme",
            "erp_peak",
            "erp_mean",
            "erp_mean_sme",
            "erp_area_latency_ms",
            "erp_area_latency_sme_ms",
            "split_half_reliability"),
        rows);
  }

  /** A row for each class, column and measure, over subjects. */
  public Table regression() {
    return RegressionTables.overSubjects(measured, regressions);
  }

  /** The same within each subject. */
  public Table regressionBySubject() {
    return RegressionTables.bySubject(measured, regressions);
  }

  /** All tables that have rows, but that of the trials. */
  public List<Table> tables() {
    return Stream.of(subjects(), regression(), jointRegression, regressionBySubject())
        .filter(table -> !table.rows().isEmpty())
        .toList();
  }

  /**
   * A section with the trial images; {@code whole} adds the figures of subjects and regressions.
   */
  public ReportSection section(boolean whole) {
    MeasureFigures figures = new MeasureFigures(measured);
    ReportSection section = new ReportSection(TITLE);
    summary().lines().forEach(section::paragraph);
    for (Component component : measured.components()) {
      section.figure(figures.realignment(component));
      if (whole) {
        section.figure(
            figures.subjects(
                component,
                IntStream.range(0, summaries.size())
                    .filter(
                        index ->
                            measured.subjects().get(index).component().label() == component.label())
                    .mapToObj(summaries::get)
                    .toList()));
      }
    }
    Table all = subjects();
    int plain = all.headings().indexOf("erp_peak");
    section
        .table(part(all, "Single trials", column -> column < plain))
        .table(part(all, "Plain averages", column -> column < 2 || column >= plain))
        .note(
            "Amplitudes are in "
                + measured.epochs().unit()
                + ". The columns that start with erp_ measure the ordinary ERP in the component's window, and the area latency in a wider one that holds the whole wave. Those that end in _sme give the standardized measurement error, which is the standard error of that measure in that subject. A lower erp_peak with the same amplitude means more jitter, and not a smaller response.");
    if (!regressions.isEmpty()) {
      section.heading("Regression");
      regressions.stream()
          .map(Regression::column)
          .distinct()
          .filter(column -> whole)
          .forEach(
              column ->
                  section.figure(
                      figures.regressions(
                          regressions.stream()
                              .filter(one -> one.column().equals(column))
                              .toList())));
      section
          .table(regression())
          .note(
              "Slopes are per unit of the column, so per second for rt. The latency of a noisy trial is shrunk towards its subject's mean, which makes slopes of latency too flat. The corrected slope is divided by the reliability; p is not affected.")
          .folded(
              jointRegression.rows().isEmpty()
                  ? new ReportSection("")
                  : new ReportSection("All columns in one model").table(jointRegression))
          .folded(
              regressionBySubject().rows().isEmpty()
                  ? new ReportSection("")
                  : new ReportSection("Each subject's lines").table(regressionBySubject()));
    }
    return section;
  }

  /** For a methods paragraph. */
  public Step step() {
    return Methods.of(measured);
  }

  /** Some columns, to the digits that are worth reading. */
  private static Table part(Table table, String name, IntPredicate wanted) {
    int[] columns = IntStream.range(0, table.headings().size()).filter(wanted).toArray();
    return new Table(
        name,
        Arrays.stream(columns).mapToObj(table.headings()::get).toList(),
        table.rows().stream()
            .map(
                row ->
                    Arrays.stream(columns)
                        .mapToObj(row::get)
                        .map(
                            cell ->
                                cell instanceof Double value && Math.abs(value) >= 10
                                    ? (Object) (Math.rint(10 * value) / 10)
                                    : cell)
                        .toList())
            .toList());
  }

  private static double mean(
      List<SubjectMeasures> subjects, ToDoubleFunction<SubjectMeasures> value) {
    return subjects.stream().mapToDouble(value).average().orElseThrow();
  }
}
