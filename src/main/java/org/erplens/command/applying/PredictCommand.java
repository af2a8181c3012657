package org.erplens.command.applying;

import java.nio.file.Path;
import java.util.Optional;
import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.decoder.TrainedModel;
import org.erplens.io.CsvTables;
import org.erplens.study.model.ModelPlan;
import org.erplens.study.model.ModelPrediction;
import org.erplens.study.options.ModelOptions;
import org.erplens.study.options.OptionText;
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
@Makes(Output.TABLES)
public final class PredictCommand extends PlannedCommand<ModelPlan> {
  private final ModelOptions model = new ModelOptions();

  @Parameter(
      label = "Output",
      description = "A CSV file with one row per trial.",
      required = false,
      style = Style.SAVE + "," + Style.COMMON)
  private String output = "";

  @Override
  protected ModelPlan plan() {
    return model.plan();
  }

  @Override
  protected Outcome execute(ModelPlan plan, Progress progress) {
    Optional<Path> file = OptionText.fileEnding(output, ".csv").map(plan.input()::output);
    TrainedModel trained = plan.model();
    LoadedStudy study = plan.load(trained, progress);
    ModelPrediction prediction =
        ModelPrediction.of(trained, study.trials(), plan.input().threads(), progress);
    file.ifPresent(path -> CsvTables.write(prediction.table(), path));
    return file.map(path -> Outcome.of(prediction.summary() + "\nWrote " + path + "."))
        .orElseGet(() -> Outcome.of(prediction.summary()).withTable(prediction.table()))
        .withTable(study.counts());
  }
}
