package org.erplens.study.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.Trials;
import org.erplens.evaluate.Comparison;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.ScoreTables;
import org.erplens.explain.ExplainSettings;
import org.erplens.explain.Explainer;
import org.erplens.explain.Explanation;
import org.erplens.explain.PeakTable;
import org.erplens.explain.check.AboveChance;
import org.erplens.explain.check.Check;
import org.erplens.explain.check.ControlTrials;
import org.erplens.explain.check.Verdict;
import org.erplens.explain.findings.Findings;
import org.erplens.io.CsvTables;
import org.erplens.io.Formats;
import org.erplens.stats.design.DesignRequest;
import org.erplens.study.design.AnalysisCells;
import org.erplens.study.design.DecodingCells;
import org.erplens.study.design.DesignResults;
import org.erplens.study.report.Report;
import org.erplens.study.results.EvaluatedStudy;
import org.erplens.study.results.ScoreReport;
import org.erplens.study.timing.TimingSections;
import org.jspecify.annotations.Nullable;

/**
 * A cross-validated study whose held-out trials have been explained and checked.
 *
 * @param main the chosen decoder's explanation, which subjects and single trials are read from
 * @param group that of its further scheme, if it has one, which then gives the group's maps
 * @param erps the trials with a gentle high-pass and a baseline, or as near to that as can be had
 * @param averages each person's ERP in each cell of the design
 */
public record StudyAnalysis(
    EvaluatedStudy study,
    Checked main,
    Optional<Checked> group,
    Details details,
    Trials erps,
    Optional<FoldFilters> filters,
    TimingSections timing,
    DesignResults cells,
    Trials averages) {
  /** The name of the file that holds the chosen decoder's attributions. */
  public static final String ATTRIBUTIONS = "attributions.npz";

  /** One evaluation's held-out trials, explained, with the verdict on their maps. */
  public record Checked(Evaluation evaluation, Interpretation found, Verdict verdict) {
    static Checked of(
        Trials trials,
        Evaluation evaluation,
        ExplainSettings settings,
        ViewSettings view,
        ControlTrials controls,
        Optional<Check> ofGroups,
        int threads,
        Progress progress) {
      Interpretation found =
          Interpretation.of(
              Explainer.heldOut(trials, evaluation, settings, threads, progress), view, progress);
      return new Checked(
          evaluation,
          found,
          found.check(
              Stream.concat(AboveChance.of(evaluation.scores()).stream(), ofGroups.stream())
                  .toList(),
              controls,
              threads,
              progress));
    }

    String scheme() {
      return evaluation.entry().splits().scheme().id();
    }
  }

  /**
   * Explains and checks.
   *
   * @param groupEvaluation the chosen decoder under a further scheme
   * @param waves the study's trials as epochs, if they can be had
   */
  public static StudyAnalysis of(
      EvaluatedStudy study,
      DesignRequest design,
      Optional<Evaluation> groupEvaluation,
      ExplainSettings settings,
      ViewSettings view,
      @Nullable Trials waves,
      ControlTrials controls,
      int threads) {
    DesignResults cells = new DesignResults(study.loaded(), design, study.log());
    Function<Evaluation, Checked> checked =
        evaluation ->
            Checked.of(
                study.trials(),
                evaluation,
                settings,
                view,
                controls,
                cells.groups(),
                threads,
                study.log());
    Checked main = checked.apply(study.evaluations().get(0));
    Optional<Checked> group =
        groupEvaluation.filter(other -> !Double.isNaN(other.auc())).map(checked);
    Trials erps = controls.erps().map(Trials.class::cast).orElse(study.trials());
    DecodingCells.addScores(cells, main.evaluation);
    Trials averages =
        AnalysisCells.addTo(
            cells,
            erps,
            main.found.classes(),
            group.orElse(main).verdict.findings().effects(),
            settings.seed(),
            threads,
            study.log());
    return new StudyAnalysis(
        study,
        main,
        group,
        Details.of(main.found, () -> waves),
        erps,
        FoldFilters.of(study, settings.seed(), threads),
        TimingSections.of(
            erps,
            cells,
            main.evaluation.entry().splits().settings(),
            settings.seed(),
            threads,
            study.log()),
        cells,
        averages);
  }

  /** The explanation that speaks for the group. */
  public Checked headline() {
    return group.orElse(main);
  }

  /** The verdict, the concerns and the effects of the explanation that speaks for the group. */
  public Findings findings() {
    return headline().verdict.findings();
  }

  public Table decoders() {
    return DecodingSection.overview(study.evaluations());
  }

  /** The report, whose figures are not drawn yet. */
  public Report report() {
    return new StudyReport(this).build();
  }

  /**
   * Writes the attributions, tables, figures and report into the study's folder, and returns the
   * page.
   */
  public Path write(Report report, int threads) {
    Path folder = study.folder();
    Progress progress = study.log();
    Formats.write(main.found.explanation().attribution(), folder.resolve(ATTRIBUTIONS), progress);
    Explanation.References references = main.found.explanation().references();
    if (references != null) {
      Formats.write(
          references.attribution(), folder.resolve(SavedAttributions.REFERENCES), progress);
    }
    FindingsFile.write(findings(), folder);
    Formats.write(averages, folder.resolve(DesignResults.ERPS), progress);
    group.ifPresent(
        other ->
            Formats.write(
                other.found.explanation().attribution(),
                folder.resolve("attributions-" + other.scheme() + ".npz"),
                progress));
    CsvTables.write(details.trials(), folder.resolve("trials.csv"));
    List<Table> tables =
        new ArrayList<>(
            List.of(
                decoders(),
                ScoreTables.subjects(main.evaluation),
                ScoreTables.areas(new Comparison(study.evaluations())),
                headline().verdict.table()));
    tables.addAll(details.tables(headline().found));
    tables.addAll(timing.tables());
    tables.addAll(cells.tables());
    if (group.isPresent()) {
      Stream.of(main.verdict.table(), PeakTable.of(main.found.classes()))
          .forEach(
              table ->
                  tables.add(
                      new Table(
                          table.name() + " " + main.scheme(), table.headings(), table.rows())));
    }
    return ScoreReport.write(report, tables, study, threads, progress);
  }
}
