package org.erplens.command.decoding;

import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.data.Progress;
import org.erplens.study.job.TimecourseJob;
import org.erplens.study.options.ReportOptions;
import org.erplens.study.options.TimecourseOptions;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Decodes the classes at each time. */
@Plugin(
    type = Command.class,
    name = "timecourse",
    label = "Decode in Time...",
    description = "Decode the classes at each time, to find when and where they differ.",
    headless = true,
    visible = false,
    priority = Stage.DECODING - 20)
@Makes({Output.TABLES, Output.REPORT})
public final class TimecourseCommand extends PlannedCommand<TimecourseJob> {
  private final TimecourseOptions decoding = new TimecourseOptions();
  private final ReportOptions report = new ReportOptions();

  @Override
  protected TimecourseJob plan() {
    return decoding.plan(report.target());
  }

  @Override
  protected Outcome execute(TimecourseJob job, Progress progress) {
    TimecourseJob.Result result = job.run(progress);
    return Outcome.from(result.shown()).withStacks(result.results().stack().stream().toList());
  }
}
