package org.erplens.command.applying;

import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.study.job.PredictionJob;
import org.erplens.study.options.ModelOptions;
import org.erplens.study.options.OptionText;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Applies a trained model to recordings or trials. */
@Plugin(
    type = Command.class,
    name = "predict",
    label = "Apply Decoder...",
    description = "Apply a trained model to new recordings or trials.",
    headless = true,
    visible = false,
    priority = Stage.DECODING - 3)
@Makes(Output.TABLES)
public final class PredictCommand extends PlannedCommand<PredictionJob> {
  private final ModelOptions model = new ModelOptions();

  @Parameter(
      label = "Output",
      description = "A CSV file with one row per trial.",
      required = false,
      style = Style.SAVE + "," + Style.COMMON)
  private String output = "";

  @Override
  protected PredictionJob plan() {
    return new PredictionJob(model.plan(), OptionText.fileEnding(output, ".csv"));
  }

  @Override
  protected Outcome execute(PredictionJob job, Progress progress) {
    return Outcome.from(job.run(progress));
  }
}
