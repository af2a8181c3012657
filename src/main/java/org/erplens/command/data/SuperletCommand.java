package org.erplens.command.data;

import java.nio.file.Path;
import java.util.Optional;
import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.io.Formats;
import org.erplens.study.job.SuperletJob;
import org.erplens.study.options.OptionText;
import org.erplens.study.options.TrialOptions;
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
@Makes({Output.SCALEOGRAMS, Output.TABLES})
public final class SuperletCommand extends PlannedCommand<SuperletJob> {
  private final TrialOptions trials = TrialOptions.forScaleograms();

  @Parameter(
      label = "Class means",
      description =
          "Give one mean for each subject and class instead of single trials, and with it the inter-trial phase coherence and the evoked and induced power.",
      required = false,
      style = Style.COMMON)
  private boolean classMeans;

  @Parameter(
      label = "Output",
      description = "The file for the scaleograms. An .npz file may be larger than memory.",
      required = false,
      style = Style.SAVE + "," + Style.COMMON + "," + Style.NEEDED_WITHOUT_WINDOWS)
  private String output = "";

  @Parameter(
      label = "Figure",
      description = "A .png or .svg file for a picture of the mean of each class.",
      required = false,
      style = Style.SAVE)
  private String figure = "";

  @Parameter(
      label = "Overwrite",
      description = "Replace the output even if ERP Lens did not write it.",
      required = false)
  private boolean overwrite;

  @Override
  protected SuperletJob plan() {
    Optional<Path> picture =
        OptionText.fileEnding(figure, Text.lower(figure).endsWith(".svg") ? ".svg" : ".png");
    return new SuperletJob(
        trials.plan().withoutNeedOfClasses(), classMeans, OptionText.signalsFile(output), picture);
  }

  @Override
  protected Outcome execute(SuperletJob job, Progress progress) {
    job.output()
        .map(job.trials().input()::output)
        .filter(path -> !overwrite)
        .ifPresent(Formats::checkReplaceable);
    SuperletJob.Result result = job.run(progress);
    Outcome outcome =
        Outcome.from(result.shown()).withFurther(Outcome.Shown.all(result.further(), ""), "");
    return result.scaleograms().map(maps -> outcome.withImage("Scaleograms", maps)).orElse(outcome);
  }
}
