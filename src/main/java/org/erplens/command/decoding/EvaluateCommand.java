package org.erplens.command.decoding;

import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Section;
import org.erplens.command.Stage;
import org.erplens.data.Progress;
import org.erplens.study.job.EvaluationJob;
import org.erplens.study.options.ScoringOptions;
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
@Makes({Output.TABLES, Output.REPORT})
public final class EvaluateCommand extends PlannedCommand<EvaluationJob> {
  private final ScoringOptions options = new ScoringOptions();

  @Parameter(
      label = "Do not save the models",
      description =
          "Keep no model file for each fold; those of the largest networks take 80 MB each.",
      required = false)
  private boolean skipModels;

  @Override
  protected EvaluationJob plan() {
    return options.plan(!skipModels);
  }

  @Override
  protected Outcome execute(EvaluationJob job, Progress progress) {
    return job.evaluate(progress).map(done -> Outcome.from(done.shown()), Outcome::of);
  }
}
