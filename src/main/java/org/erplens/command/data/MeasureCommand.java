package org.erplens.command.data;

import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.data.Progress;
import org.erplens.study.job.MeasureJob;
import org.erplens.study.options.MeasureOptions;
import org.erplens.study.options.ReportOptions;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Measures a component in single trials. */
@Plugin(
    type = Command.class,
    name = "measure",
    label = "Measure Single Trials...",
    description =
        "Measure the latency and amplitude of the P300, or of another component, in each trial.",
    headless = true,
    visible = false,
    priority = Stage.DATA - 31)
@Makes({Output.TABLES, Output.REPORT})
public final class MeasureCommand extends PlannedCommand<MeasureJob> {
  private final MeasureOptions measuring = new MeasureOptions();
  private final ReportOptions report = new ReportOptions();

  @Override
  protected MeasureJob plan() {
    return measuring.plan(report.target());
  }

  @Override
  protected Outcome execute(MeasureJob job, Progress progress) {
    return Outcome.from(job.run(progress).shown());
  }
}
