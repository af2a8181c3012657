package org.erplens.command.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.erplens.command.Outcome;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.command.options.EpochingCommand;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.UserError;
import org.erplens.figure.Figure;
import org.erplens.figure.Figures;
import org.erplens.figure.signal.ScaleogramFigure;
import org.erplens.io.Formats;
import org.erplens.signal.events.TrialChoice;
import org.erplens.study.prepare.ScaleogramJob;
import org.erplens.util.Text;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Makes superlet scaleograms. */
@Plugin(
    type = Command.class,
    name = "superlet",
    label = "Superlet Scaleograms...",
    description = "Turn trials into superlet scaleograms.",
    headless = true,
    visible = false,
    priority = Stage.DATA - 40)
public final class SuperletCommand extends EpochingCommand {
  @Parameter(
      label = "Class means",
      description = "Give one mean for each subject and class, instead of single trials.",
      required = false,
      persist = false,
      style = Style.COMMON)
  private boolean classMeans;

  @Parameter(
      label = "Output",
      description = "The file for the scaleograms. An .npz file may be larger than memory.",
      required = false,
      persist = false,
      style = Style.SAVE + "," + Style.COMMON + "," + Style.NEEDED_WITHOUT_WINDOWS)
  private String output = "";

  @Parameter(
      label = "Figure",
      description = "A .png or .svg file for a picture of the mean of each class.",
      required = false,
      persist = false,
      style = Style.SAVE)
  private String figure = "";

  /** Neither filters nor resamples unless asked to. */
  public SuperletCommand() {
    filterByDefault(NONE, NONE);
    transformByDefault("1:30:59");
  }

  @Override
  protected void validate() {
    super.validate();
    if (preprocessing().scaleogram() == null) {
      throw UserError.of("A scaleogram needs frequencies.", "Give --freqs such as 1:30:59.");
    }
    if (!figure.isBlank() && !Text.lower(figure).endsWith(".svg")) {
      requireEnding(path(figure), ".png");
    }
  }

  @Override
  protected TrialChoice trialChoice() {
    TrialChoice choice = super.trialChoice();
    return choice.classes().isAutomatic() ? choice.leniently() : choice;
  }

  @Override
  protected Outcome execute(Progress progress) {
    Optional<Path> file = output.isBlank() ? Optional.empty() : Optional.of(signalsOutput(output));
    ScaleogramJob job = new ScaleogramJob(loader(), sources(progress), progress);
    Outcome outcome =
        Outcome.of(
                "Transformed "
                    + job.waves().summary()
                    + file.map(path -> " Wrote " + path + ".").orElse(""))
            .withTable(job.waves().counts());
    if (!classMeans && file.filter(job::streamsTo).isPresent()) {
      job.streamTo(file.orElseThrow());
      progress.note("The scaleograms were streamed to the file, and are not held in memory.");
      return figure.isBlank() ? outcome : withFigure(outcome, job.means());
    }
    Scaleograms scaleograms = classMeans ? job.means() : job.trials();
    file.ifPresent(path -> Formats.write(scaleograms, path, progress));
    return withFigure(outcome.withImage("Scaleograms", scaleograms), scaleograms);
  }

  private Outcome withFigure(Outcome outcome, Scaleograms scaleograms) {
    Figure means = ScaleogramFigure.of(scaleograms);
    if (!figure.isBlank()) {
      Figures.write(means, outputPath(figure));
    }
    return outcome.withFigures(List.of(means));
  }
}
