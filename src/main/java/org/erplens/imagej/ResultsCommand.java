package org.erplens.imagej;

import java.nio.file.Path;
import java.util.Optional;
import org.erplens.command.Commands;
import org.erplens.command.LensCommand;
import org.erplens.command.Outcome;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Attribution;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.Trials;
import org.erplens.signal.Channels;
import org.erplens.study.job.SavedResults;
import org.erplens.study.options.OptionText;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Opens an earlier result folder. */
@Plugin(
    type = Command.class,
    name = "results",
    label = "Open Results...",
    description = "Open the findings, figures, tables and stacks of an earlier result folder.",
    visible = false,
    priority = Stage.START - 3)
public final class ResultsCommand extends LensCommand {
  @Parameter(
      label = "Result folder",
      description = "A folder that holds report.html.",
      style = Style.FOLDER + "," + Style.COMMON)
  private String folder = "";

  @Override
  protected Outcome execute(Progress progress) {
    SavedResults saved = new SavedResults(OptionText.path(folder));
    Outcome outcome = Outcome.from(saved.read());
    Attribution attribution = saved.attribution(progress).orElse(null);
    if (attribution == null) {
      return outcome;
    }
    // The folder does not hold the trials, so they are cut again.
    Optional<Path> run = saved.repeatableRun(progress);
    if (run.isEmpty()) {
      progress.note(
          "The attributions are shown without their trials, since the recordings have changed or moved, or another release cut them.");
      return outcome.withImage("Attributions", attribution);
    }
    Signals trials =
        Commands.create("epoch")
            .with("recipe", run.get())
            .reportingTo(progress)
            .call()
            .images()
            .get(0)
            .data();
    return outcome.withImage(
        new Outcome.Shown("Explained trials", Channels.eegOnly((Trials) trials), attribution));
  }
}
