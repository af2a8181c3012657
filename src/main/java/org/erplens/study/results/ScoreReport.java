package org.erplens.study.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.evaluate.Comparison;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.ScoreTables;
import org.erplens.evaluate.align.AlignedFolds;
import org.erplens.figure.decoding.ComparisonFigures;
import org.erplens.figure.decoding.ReliabilityFigure;
import org.erplens.stats.score.Metric;
import org.erplens.stats.score.Scores;
import org.erplens.study.design.DesignResults;
import org.erplens.study.report.CleaningSection;
import org.erplens.study.report.Report;
import org.erplens.study.report.ReportFolder;
import org.erplens.study.report.ReportSection;
import org.erplens.util.Text;

/** The reports of {@code evaluate} and {@code compare}. */
public final class ScoreReport {
  private ScoreReport() {}

  /** One decoder's tables, and its reliability. */
  public static Report ofEvaluation(EvaluatedStudy study, DesignResults cells) {
    Evaluation evaluation = study.evaluations().get(0);
    Report report = new Report("Evaluation of " + evaluation.name(), study.loaded().summary());
    Scores overall = evaluation.scores().overall();
    ReportSection scores =
        report
            .section("Scores")
            .keyFigures(
                List.of(
                    new ReportSection.KeyFigure(
                        Text.fixed(overall.auc(), 3), "Mean AUC", overall.get(Metric.AUC).text()),
                    new ReportSection.KeyFigure(
                        Table.display(ScoreTables.pValue(evaluation)),
                        "p against chance",
                        evaluation.scores().scored().size() > 1
                            ? "over subjects; found in " + ScoreTables.foundIn(evaluation)
                            : "by permutation; 0.001 is the least"),
                    new ReportSection.KeyFigure(
                        evaluation.counted().size() + " of " + evaluation.folds().size(),
                        "Folds averaged",
                        evaluation.entry().splits().scheme().id())));
    study.log().warnings().forEach(scores::warning);
    scores
        .table(ScoreTables.subjects(evaluation))
        .note(ScoreTables.SUBJECTS_NOTE)
        .table(ScoreTables.intervals(evaluation))
        .table(ScoreTables.confusion(evaluation));
    reliability(List.of(evaluation), scores);
    report
        .add(cells.section())
        .section("Cost")
        .table(ScoreTables.ranking(new Comparison(List.of(evaluation))));
    return closed(report, study, cells.steps());
  }

  /** The ranking, its figures and the tests. */
  public static Report ofComparison(EvaluatedStudy study, Comparison comparison) {
    Report report = new Report("Comparison of decoders", study.loaded().summary());
    ReportSection ranking = report.section("Ranking");
    study.log().warnings().forEach(ranking::warning);
    ranking
        .table(ScoreTables.ranking(comparison))
        .note(
            "Low and High are the ends of the AUC's 95% interval. The best of many decoders"
                + " is partly the luckiest, so its AUC is too high an estimate for new data.");
    ComparisonFigures.of(comparison).forEach(ranking::figure);
    ReportSection tests = report.section("Tests");
    if (!comparison.bySubject()) {
      tests.warning(
          "There are no separate subjects to test over, so the tests are over folds. Folds share training trials, which makes these p-values too small.");
    }
    Stream.of(ScoreTables.wilcoxonInBrief(comparison), ScoreTables.anova(comparison))
        .filter(table -> !table.rows().isEmpty())
        .forEach(tests::table);
    tests.note(
        "A signed-rank test cannot reach p < 0.05 with fewer than six pairs. The ANOVA ignores that the decoders share their test trials.");
    if (comparison.ranked().size() > 2) {
      tests.folded(
          new ReportSection("Tests of every metric").table(ScoreTables.wilcoxon(comparison)));
    }
    ReportSection details = report.section("All metrics").table(ScoreTables.metrics(comparison));
    reliability(comparison.ranked(), details);
    for (Evaluation one : comparison.ranked()) {
      details.folded(
          new ReportSection(one.name())
              .table(ScoreTables.subjects(one))
              .table(ScoreTables.confusion(one)));
    }
    return closed(report, study, List.of(comparison.step()));
  }

  /** Writes the page, its figures and the tables into the study's folder. */
  public static Path write(
      Report report, List<Table> tables, EvaluatedStudy study, int threads, Progress progress) {
    return new ReportFolder(study.folder()).write(report, tables, threads, progress);
  }

  private static void reliability(List<Evaluation> evaluations, ReportSection section) {
    List<Evaluation> scored = evaluations.stream().filter(one -> !one.counted().isEmpty()).toList();
    if (!scored.isEmpty()) {
      section.figure(ReliabilityFigure.of(scored));
    }
  }

  private static Report closed(Report report, EvaluatedStudy study, List<Step> lastSteps) {
    AlignedFolds.tables(study.evaluations())
        .forEach(
            table ->
                report
                    .section("With and without alignment")
                    .table(table)
                    .note("The shifts are listed under Data."));
    Table leftOut = ScoreTables.leftOut(study.evaluations());
    if (!leftOut.rows().isEmpty()) {
      report.section("Folds left out").table(leftOut);
    }
    report
        .section("Data")
        .table(study.loaded().read())
        .table(study.loaded().counts())
        .bullets(study.log().notes());
    report.add(CleaningSection.of(study.loaded()));
    List<Step> steps = new ArrayList<>(study.steps());
    steps.addAll(lastSteps);
    report.section("Methods").methods(steps);
    return report;
  }
}
