package org.erplens.command.decoding;

import java.util.List;
import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.study.job.TrainingJob;
import org.erplens.study.options.TableOptions;
import org.erplens.study.options.TrainingOptions;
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
@Makes(Output.TABLES)
public final class CalibrateCommand extends PlannedCommand<TrainingJob> {
  private final TrainingOptions training = new TrainingOptions();

  @Parameter(
      label = "Numbers of trials",
      description =
          "The numbers of new trials to train on, separated by commas. Left empty, they double from 25.",
      required = false,
      style = Style.COMMON)
  private String sizes = "";

  @Parameter(
      label = "Test share",
      description = "The share of each subject's trials, from its end, that tests.",
      required = false,
      min = "0.05",
      max = "0.95")
  private double testShare = 0.5;

  private final TableOptions output = new TableOptions();

  @Override
  protected TrainingJob plan() {
    TrainingJob job = training.plan();
    sizes();
    if (job.start().isEmpty()) {
      throw UserError.of(
          "The command calibrate needs --model-file.",
          "Give it a model that was trained on other people or sessions.");
    }
    return job;
  }

  @Override
  protected Outcome execute(TrainingJob job, Progress progress) {
    return Outcome.from(job.calibrate(sizes(), testShare, output.target(), progress));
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
