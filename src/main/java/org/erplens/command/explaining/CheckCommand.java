package org.erplens.command.explaining;

import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.data.Progress;
import org.erplens.study.job.ExplanationJob;
import org.erplens.study.options.ExplanationOptions;
import org.erplens.study.options.ReportOptions;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Says whether a trained model's attribution map means anything. */
@Plugin(
    type = Command.class,
    name = "check",
    label = "Check an Explanation...",
    description = "Test whether a trained model's map of unseen trials can be interpreted.",
    headless = true,
    visible = false,
    priority = Stage.EXPLAINING - 2)
@Makes({Output.ATTRIBUTION, Output.REPORT})
public final class CheckCommand extends PlannedCommand<ExplanationJob> {
  private final ExplanationOptions options = new ExplanationOptions();
  private final ReportOptions report = new ReportOptions();

  @Override
  protected ExplanationJob plan() {
    return options.plan();
  }

  @Override
  protected Outcome execute(ExplanationJob job, Progress progress) {
    ExplanationJob.Result result = job.check(report.target(), progress);
    return Overlays.add(
        Outcome.from(result.shown()), result.details(), result.verdict(), result.brief());
  }
}
