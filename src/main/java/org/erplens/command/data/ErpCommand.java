package org.erplens.command.data;

import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.data.Progress;
import org.erplens.study.job.ErpJob;
import org.erplens.study.options.ErpOptions;
import org.erplens.study.options.ReportOptions;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Averages trials, and draws and measures the ERPs. */
@Plugin(
    type = Command.class,
    name = "erp",
    label = "Plot and Measure ERPs...",
    description =
        "Draw ERPs, difference waves, scalp maps and trial images, and measure and test amplitude and latency.",
    headless = true,
    visible = false,
    priority = Stage.DATA - 30)
@Makes({Output.TABLES, Output.REPORT})
public final class ErpCommand extends PlannedCommand<ErpJob> {
  private final ErpOptions options = new ErpOptions();
  private final ReportOptions report = new ReportOptions();

  @Override
  protected ErpJob plan() {
    return options.plan(report.target());
  }

  @Override
  protected Outcome execute(ErpJob job, Progress progress) {
    return Outcome.from(job.run(progress).shown());
  }
}
