package org.erplens.study.job;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.evaluate.Comparison;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.ScoreTables;
import org.erplens.evaluate.align.AlignedFolds;
import org.erplens.figure.decoding.ComparisonFigures;
import org.erplens.stats.design.Design;
import org.erplens.stats.design.DesignRequest;
import org.erplens.stats.score.Metric;
import org.erplens.stats.score.Scores;
import org.erplens.study.design.DecodingCells;
import org.erplens.study.design.DesignResults;
import org.erplens.study.results.EvaluatedStudy;
import org.erplens.study.results.ScoreReport;
import org.erplens.util.Text;

/** Cross-validates decoders and reports their scores. */
public record EvaluationJob(EvaluationPlan plan, DesignRequest design) {
  /** The evaluations, and what there is to show of them. */
  public record Result(EvaluatedStudy study, Optional<DesignResults> cells, JobResult shown) {}

  public EvaluationJob(EvaluationPlan plan) {
    this(plan, DesignRequest.NONE);
  }

  /** Scores the chosen decoder. */
  public StudyRunner.Completion<Result> evaluate(Progress progress) {
    return new StudyRunner(
            plan,
            trials ->
                plan.trials()
                    .input()
                    .naming(() -> Design.of(trials.table(), design, Progress.NONE)),
            progress)
        .run(
            study -> {
              DesignResults cells = new DesignResults(study.loaded(), design, study.log());
              DecodingCells.addScores(cells, study.evaluations().get(0));
              return new Result(study, Optional.of(cells), scores(study, cells));
            });
  }

  /** Ranks all the contenders. */
  public StudyRunner.Completion<Result> compare(Progress progress) {
    return new StudyRunner(plan, trials -> {}, progress)
        .run(study -> new Result(study, Optional.empty(), ranking(study)));
  }

  private JobResult scores(EvaluatedStudy study, DesignResults cells) {
    Evaluation evaluation = study.evaluations().get(0);
    Scores overall = evaluation.scores().overall();
    String summary =
        "Mean AUC of "
            + evaluation.name()
            + ": "
            + overall.get(Metric.AUC).text()
            + ", p = "
            + Table.display(ScoreTables.pValue(evaluation))
            + (evaluation.scores().scored().size() > 1
                ? " over subjects (found in " + ScoreTables.foundIn(evaluation) + ")"
                : "")
            + ", from "
            + evaluation.counted().size()
            + " of "
            + Text.count(evaluation.folds().size(), "fold")
            + " of the scheme "
            + evaluation.entry().splits().scheme().id()
            + ".";
    List<Table> scores =
        Stream.concat(
                Stream.of(ScoreTables.subjects(evaluation)),
                AlignedFolds.tables(study.evaluations()).stream())
            .toList();
    return JobResult.of(summary, scores, List.of())
        .with(cells, study.output().isPresent())
        .reportedIn(
            study
                .output()
                .map(
                    folder ->
                        ScoreReport.write(
                            ScoreReport.ofEvaluation(study, cells),
                            Stream.of(
                                    scores,
                                    List.of(ScoreTables.confusion(evaluation)),
                                    cells.tables())
                                .flatMap(List::stream)
                                .toList(),
                            study,
                            plan.threads(),
                            study.log())));
  }

  private JobResult ranking(EvaluatedStudy study) {
    Comparison comparison = new Comparison(study.evaluations());
    List<Table> shown =
        Stream.of(
                ScoreTables.ranking(comparison),
                ScoreTables.wilcoxonInBrief(comparison),
                ScoreTables.anova(comparison))
            .filter(table -> !table.rows().isEmpty())
            .toList();
    List<Table> written =
        Stream.of(
                ScoreTables.ranking(comparison),
                ScoreTables.wilcoxon(comparison),
                ScoreTables.anova(comparison),
                ScoreTables.metrics(comparison),
                ScoreTables.areas(comparison))
            .filter(table -> !table.rows().isEmpty())
            .toList();
    String summary =
        comparison.bySubject()
            ? "The tests are over subjects."
            : "The tests are over folds, which share training trials, so their p-values are too small.";
    return JobResult.of(summary, shown, ComparisonFigures.of(comparison))
        .reportedIn(
            study
                .output()
                .map(
                    folder ->
                        ScoreReport.write(
                            ScoreReport.ofComparison(study, comparison),
                            written,
                            study,
                            plan.threads(),
                            study.log())));
  }
}
