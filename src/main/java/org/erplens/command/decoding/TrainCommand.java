package org.erplens.command.decoding;

import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.erplens.command.Outcome;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.command.options.OutputFiles;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.decoder.ModelFile;
import org.erplens.decoder.TrainedModel;
import org.erplens.figure.Figure;
import org.erplens.figure.decoding.TrainingFigures;
import org.erplens.study.model.ModelTraining;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.StudyLoader;
import org.erplens.util.Text;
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
public final class TrainCommand extends FineTuningCommand {
  @Parameter(
      label = "Output",
      description = "The .erpmodel file to write. A network's learning curve is written beside it.",
      persist = false,
      style = Style.SAVE + "," + Style.COMMON)
  private String output = "";

  @Override
  protected void validate() {
    super.validate();
    requireEnding(path(output), ModelFile.EXTENSION);
  }

  @Override
  protected Outcome execute(Progress progress) {
    Path file = outputPath(output);
    TrainedModel start = startFile().isPresent() ? start(progress) : null;
    decoderSpec().getReady();
    LoadedStudy study = start == null ? loadStudy(progress) : loadFor(start, progress);
    TrainedModel model;
    try {
      model = ModelTraining.fit(study, decoderSpec(), start, seed(), progress);
    } catch (UserError error) {
      throw error.at(StudyLoader.place(sources(Progress.NONE)));
    }
    ModelFile.write(model, file);
    List<PassLoss> curve = model.decoder().curve();
    List<Figure> figures = TrainingFigures.learning(curve);
    StringJoiner summary =
        new StringJoiner("\n")
            .add(
                (start == null ? "Trained " : "Fine-tuned ")
                    + model.manifest().model()
                    + " on "
                    + study.withTrials(ModelTraining.labelled(study)).summary());
    for (Path picture : OutputFiles.write(figures, name -> OutputFiles.beside(file, name))) {
      summary.add(
          "Over "
              + Text.count(curve.size(), "pass")
              + ", the training loss went from "
              + Text.fixed(curve.get(0).training(), 3)
              + " to "
              + Text.fixed(curve.get(curve.size() - 1).training(), 3)
              + "; see "
              + picture
              + ".");
    }
    return Outcome.of(
            summary
                .add(
                    "Wrote "
                        + file
                        + (start == null
                            ? ". Use evaluate to learn how well it does on unseen trials."
                            : ". Fine-tuning can do worse than training from scratch; calibrate tells which is better here."))
                .toString())
        .withTable(study.counts())
        .withFigures(figures);
  }
}
