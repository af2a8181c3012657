package org.erplens.command.explaining;

import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Section;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.study.job.FiltersJob;
import org.erplens.study.job.ReportTarget;
import org.erplens.study.options.ModelOptions;
import org.erplens.study.options.OptionText;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Shows what a trained network's first layers have learned. */
@Plugin(
    type = Command.class,
    name = "filters",
    label = "Show Learned Filters...",
    description =
        "Show a network's spatial filters, their patterns and activations, and its temporal kernels.",
    headless = true,
    visible = false,
    priority = Stage.EXPLAINING - 3)
@Section("Output")
@Makes({Output.TABLES, Output.REPORT})
public final class FiltersCommand extends PlannedCommand<FiltersJob> {
  private final ModelOptions model = new ModelOptions();

  @Parameter(
      label = "Model to compare with",
      description =
          "A second model file to show beside it, such as one trained with --smoothness 0.",
      required = false,
      style = Style.OPEN)
  private String compareWith = "";

  @Parameter(
      label = "Report folder",
      description =
          "A folder for the figures, the table of weights and patterns, and a page that shows them.",
      required = false,
      style = Style.FOLDER + "," + Style.NEEDED_WITHOUT_WINDOWS)
  private String output = "";

  @Parameter(
      label = "Overwrite the report",
      description = "Write over the report that the folder holds.",
      required = false)
  private boolean overwrite;

  @Override
  protected FiltersJob plan() {
    return new FiltersJob(
        model.plan(),
        OptionText.optionalPath(compareWith),
        new ReportTarget(OptionText.optionalPath(output), overwrite));
  }

  @Override
  protected Outcome execute(FiltersJob job, Progress progress) {
    return Outcome.from(job.run(progress));
  }
}
