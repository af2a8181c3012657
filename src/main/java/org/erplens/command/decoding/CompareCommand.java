package org.erplens.command.decoding;

import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.data.Progress;
import org.erplens.study.job.EvaluationJob;
import org.erplens.study.options.ComparisonOptions;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Cross-validates several decoders, schemes or settings on the same splits. */
@Plugin(
    type = Command.class,
    name = "compare",
    label = "Compare Decoders...",
    description = "Rank decoders, schemes or settings on the same splits.",
    headless = true,
    visible = false,
    priority = Stage.DECODING - 5)
@Makes({Output.TABLES, Output.REPORT})
public final class CompareCommand extends PlannedCommand<EvaluationJob> {
  private final ComparisonOptions options = new ComparisonOptions();

  @Override
  protected EvaluationJob plan() {
    return new EvaluationJob(options.plan());
  }

  @Override
  protected Outcome execute(EvaluationJob job, Progress progress) {
    return job.compare(progress).map(done -> Outcome.from(done.shown()), Outcome::of);
  }
}
