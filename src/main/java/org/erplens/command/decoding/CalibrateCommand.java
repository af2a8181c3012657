package org.erplens.command.decoding;

import java.util.List;
import org.erplens.command.Outcome;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.command.options.OutputFiles;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.decoder.TrainedModel;
import org.erplens.evaluate.Calibration;
import org.erplens.figure.decoding.TrainingFigures;
import org.erplens.study.model.ModelTraining;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.StudyLoader;
import org.erplens.util.Text;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Measures how many new trials a trained model needs, against training from scratch. */
@Plugin(
    type = Command.class,
    name = "calibrate",
    label = "Calibration Curve...",
    description = "Plot AUC against the number of new trials, fine-tuned and from scratch.",
    headless = true,
    visible = false,
    priority = Stage.DECODING - 6)
public final class CalibrateCommand extends FineTuningCommand {
  @Parameter(
      label = "Numbers of trials",
      description =
          "The numbers of new trials to train on, separated by commas. Left empty, they double from 25.",
      required = false,
      persist = false,
      style = Style.COMMON)
  private String sizes = "";

  @Parameter(
      label = "Test share",
      description = "The share of each subject's trials, from its end, that tests.",
      required = false,
      persist = false,
      min = "0.05",
      max = "0.95")
  private double testShare = 0.5;

  @Parameter(
      label = "Output",
      description =
          "A folder for the tables and the figure, or a CSV file for the subjects' AUCs with the rest beside it.",
      required = false,
      persist = false,
      style = Style.FOLDER + "," + Style.COMMON)
  private String output = "";

  @Parameter(
      label = "Overwrite other results",
      description = OutputFiles.OVERWRITE,
      required = false,
      persist = false)
  private boolean overwrite;

  @Override
  protected void validate() {
    super.validate();
    sizes();
    if (startFile().isEmpty()) {
      throw UserError.of(
          "The command calibrate needs --model-file.",
          "Give it a model that was trained on other people or sessions.");
    }
  }

  @Override
  protected Outcome execute(Progress progress) {
    OutputFiles files = new OutputFiles(this, output, overwrite);
    TrainedModel start = start(progress);
    LoadedStudy study = loadFor(start, progress);
    Calibration calibration;
    try {
      calibration =
          ModelTraining.calibrate(
              study, decoderSpec(), start, sizes(), testShare, seed(), threads(), progress);
    } catch (UserError error) {
      throw error.at(StudyLoader.place(sources(Progress.NONE)));
    }
    return files.deliver(
        List.of(calibration.subjectTable()),
        Outcome.of(
                "Each subject's last "
                    + Text.number(100 * testShare)
                    + "% of trials tested. With 0 trials, the model is as it came; an empty cell had too few trials of a class.\n"
                    + calibration.verdict())
            .withTable(calibration.meanTable())
            .withFigures(List.of(TrainingFigures.calibration(calibration))));
  }

  private int[] sizes() {
    List<String> numbers = Text.split(sizes, ',');
    if (!numbers.stream().allMatch(number -> number.matches("\\d{1,9}"))) {
      throw UserError.of(
          "'" + sizes + "' is not a list of whole numbers.", "Write --sizes such as 50,100,200.");
    }
    return numbers.stream().mapToInt(Integer::parseInt).toArray();
  }
}
