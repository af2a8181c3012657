package org.erplens.command.applying;

import java.nio.file.Path;
import org.erplens.command.Outcome;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.command.options.ModelCommand;
import org.erplens.data.Progress;
import org.erplens.decoder.TrainedModel;
import org.erplens.io.CsvTables;
import org.erplens.study.model.ModelPrediction;
import org.erplens.study.prepare.LoadedStudy;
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
public final class PredictCommand extends ModelCommand {
  @Parameter(
      label = "Output",
      description = "A CSV file with one row per trial.",
      required = false,
      persist = false,
      style = Style.SAVE + "," + Style.COMMON)
  private String output = "";

  @Override
  protected Outcome execute(Progress progress) {
    Path file = output.isBlank() ? null : csvPath(outputPath(output));
    TrainedModel model = model();
    LoadedStudy study = loadFor(model, progress);
    ModelPrediction prediction = ModelPrediction.of(model, study.trials(), threads(), progress);
    Outcome outcome =
        file == null
            ? Outcome.of(prediction.summary()).withTable(prediction.table())
            : Outcome.of(prediction.summary() + "\nWrote " + file + ".");
    if (file != null) {
      CsvTables.write(prediction.table(), file);
    }
    return outcome.withTable(study.counts());
  }
}
