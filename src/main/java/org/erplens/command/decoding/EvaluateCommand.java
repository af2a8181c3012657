package org.erplens.command.decoding;

import java.nio.file.Path;
import java.util.List;
import org.erplens.command.Outcome;
import org.erplens.command.Section;
import org.erplens.command.Stage;
import org.erplens.command.options.CrossValidatingCommand;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.ScoreTables;
import org.erplens.stats.score.Metric;
import org.erplens.stats.score.Scores;
import org.erplens.study.results.EvaluatedStudy;
import org.erplens.study.results.ScoreReport;
import org.erplens.util.Text;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Cross-validates one decoder. */
@Plugin(
    type = Command.class,
    name = "evaluate",
    label = "Cross-Validate a Decoder...",
    description = "Cross-validate one decoder.",
    headless = true,
    visible = false,
    priority = Stage.DECODING - 4)
@Section("Results")
public final class EvaluateCommand extends CrossValidatingCommand {
  @Parameter(
      label = "Do not save the models",
      description =
          "Keep no model file for each fold; those of the largest networks take 80 MB each.",
      required = false,
      persist = false)
  private boolean skipModels;

  @Override
  protected boolean needsFolder() {
    return false;
  }

  @Override
  protected boolean keepsModels() {
    return !skipModels;
  }

  @Override
  protected Outcome conclude(EvaluatedStudy study, Progress progress) {
    Evaluation evaluation = study.evaluations().get(0);
    Scores overall = evaluation.scores().overall();
    String summary =
        "Mean AUC of "
            + evaluation.name()
            + ": "
            + overall.get(Metric.AUC).text()
            + ", p = "
            + Table.display(overall.pValue())
            + ", from "
            + evaluation.counted().size()
            + " of "
            + Text.count(evaluation.folds().size(), "fold")
            + " of the scheme "
            + evaluation.entry().splits().scheme().id()
            + ".";
    Table scores = ScoreTables.subjects(evaluation);
    if (study.output().isEmpty()) {
      return Outcome.of(summary).withTable(scores);
    }
    Path page =
        ScoreReport.write(
            ScoreReport.ofEvaluation(study),
            List.of(scores, ScoreTables.confusion(evaluation)),
            study,
            threads(),
            progress);
    return Outcome.of(summary + "\nReport: " + page).withTable(scores).withReport(page);
  }
}
