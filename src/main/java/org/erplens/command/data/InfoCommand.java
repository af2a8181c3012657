package org.erplens.command.data;

import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.data.Progress;
import org.erplens.study.job.InfoJob;
import org.erplens.study.options.InputOptions;
import org.erplens.study.options.ReportOptions;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Says what files or folders hold. */
@Plugin(
    type = Command.class,
    name = "info",
    label = "Describe EEG Files...",
    description =
        "Say what a file or folder holds: subjects, channels, rate and events. --output draws the events over time.",
    headless = true,
    visible = false,
    priority = Stage.DATA - 1)
@Makes({Output.TABLES, Output.REPORT})
public final class InfoCommand extends PlannedCommand<InfoJob> {
  private final InputOptions input = new InputOptions();
  private final ReportOptions report = new ReportOptions();

  @Override
  protected InfoJob plan() {
    return new InfoJob(input.plan(), report.target());
  }

  @Override
  protected Outcome execute(InfoJob job, Progress progress) {
    return Outcome.from(job.run(progress));
  }
}
