package org.erplens.command.explaining;

import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Section;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.io.Formats;
import org.erplens.study.job.ExplanationJob;
import org.erplens.study.job.ReportTarget;
import org.erplens.study.options.ExplanationOptions;
import org.erplens.study.options.OptionText;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Gives each sample of each trial its part in a trained model's output. */
@Plugin(
    type = Command.class,
    name = "explain",
    label = "Explain Trials...",
    description =
        "Compute how much each sample of each trial contributed to a trained model's output.",
    headless = true,
    visible = false,
    priority = Stage.EXPLAINING - 1)
@Section("Output")
@Makes({Output.EPOCHS, Output.SCALEOGRAMS, Output.ATTRIBUTION, Output.TABLES, Output.REPORT})
public final class ExplainCommand extends PlannedCommand<ExplanationJob> {
  private final ExplanationOptions options = new ExplanationOptions();

  @Parameter(
      label = "Output",
      description =
          "The file for the attributions, one per trial in the input's order: .npz, .tif or another format that can be written.",
      required = false,
      style = Style.SAVE + "," + Style.NEEDED_WITHOUT_WINDOWS)
  private String output = "";

  @Parameter(
      label = "Trial table",
      description = "A CSV file with one row per trial: its columns, probabilities and peaks.",
      required = false,
      style = Style.SAVE)
  private String table = "";

  @Parameter(
      label = "Report folder",
      description = "A folder for a report with the checks, figures and tables.",
      required = false,
      style = Style.FOLDER)
  private String report = "";

  @Parameter(
      label = "Overwrite the report",
      description =
          "Write over the report that the folder holds, and over an output that ERP Lens did not write.",
      required = false)
  private boolean overwrite;

  @Override
  protected ExplanationJob plan() {
    return options.plan();
  }

  @Override
  protected Outcome execute(ExplanationJob job, Progress progress) {
    OptionText.signalsFile(output)
        .map(job.plan().input()::output)
        .filter(path -> !overwrite)
        .ifPresent(Formats::checkReplaceable);
    ExplanationJob.Result result =
        job.explain(
            OptionText.signalsFile(output),
            OptionText.fileEnding(table, ".csv"),
            new ReportTarget(OptionText.optionalPath(report), overwrite),
            progress);
    return Overlays.add(
        Outcome.from(result.shown()), result.details(), result.verdict(), result.brief());
  }
}
