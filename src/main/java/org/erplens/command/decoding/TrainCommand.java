package org.erplens.command.decoding;

import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.decoder.ModelFile;
import org.erplens.study.job.TrainingJob;
import org.erplens.study.options.OptionText;
import org.erplens.study.options.Styles;
import org.erplens.study.options.TrainingOptions;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Fits one decoder to all the input, or fine-tunes a trained one. */
@Plugin(
    type = Command.class,
    name = "train",
    label = "Train Decoder...",
    description = "Train a decoder on all the input, or fine-tune one, and save it.",
    headless = true,
    visible = false,
    priority = Stage.DECODING - 2)
@Makes({Output.TRAINED_MODEL, Output.TABLES})
public final class TrainCommand extends PlannedCommand<TrainingJob> {
  private final TrainingOptions training = new TrainingOptions();

  @Parameter(
      label = "Output",
      description = "The .erpmodel file to write. A network's learning curve is written beside it.",
      style = Style.SAVE + "," + Style.COMMON + "," + Styles.OPTIONAL_IN_SCRIPTS)
  private String output = "";

  @Override
  protected TrainingJob plan() {
    OptionText.fileEnding(output, ModelFile.EXTENSION);
    return training.plan();
  }

  @Override
  protected Outcome execute(TrainingJob job, Progress progress) {
    TrainingJob.Result result = job.train(OptionText.optionalPath(output), progress);
    return Outcome.from(result.shown()).withModel(result.model());
  }
}
