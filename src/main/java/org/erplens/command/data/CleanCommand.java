package org.erplens.command.data;

import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.study.job.CleanJob;
import org.erplens.study.job.ReportTarget;
import org.erplens.study.options.CleanJobOptions;
import org.erplens.study.options.OptionText;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Filters and repairs recordings or epochs. */
@Plugin(
    type = Command.class,
    name = "clean",
    label = "Clean EEG...",
    description = "Filter, re-reference, interpolate bad channels and remove blinks.",
    headless = true,
    visible = false,
    priority = Stage.DATA - 10)
@Makes({Output.RECORDING, Output.EPOCHS, Output.TABLES, Output.REPORT})
public final class CleanCommand extends PlannedCommand<CleanJob> {
  private final CleanJobOptions options = new CleanJobOptions();

  @Parameter(
      label = "Output",
      description = "The file to write, such as clean.vhdr; for several inputs, a folder.",
      required = false,
      style = Style.SAVE + "," + Style.COMMON + "," + Style.NEEDED_WITHOUT_WINDOWS)
  private String output = "";

  @Parameter(
      label = "Format in a folder",
      description = "The format of the files, when the output is a folder.",
      required = false,
      choices = {"npz", "vhdr", "set"})
  private String format = "npz";

  @Parameter(
      label = "Report",
      description =
          "An .html page that shows what was interpolated and removed. An output folder gets cleaning.html.",
      required = false,
      style = Style.SAVE)
  private String report = "";

  @Parameter(
      label = "Overwrite",
      description =
          "Replace files that the output folder already holds, or a file that ERP Lens did not write.",
      required = false)
  private boolean overwrite;

  @Override
  protected CleanJob plan() {
    return options.plan(
        new ReportTarget(OptionText.optionalPath(output), overwrite),
        format,
        OptionText.fileEnding(report, ".html"));
  }

  @Override
  protected Outcome execute(CleanJob job, Progress progress) {
    CleanJob.Result result = job.run(progress);
    return Outcome.from(result.shown()).withImages(Outcome.Shown.all(result.cleaned(), " cleaned"));
  }
}
