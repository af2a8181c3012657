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
import org.erplens.study.options.OptionText;
import org.erplens.study.options.TrialOptions;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.TrialPlan;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Cuts recordings into trials. */
@Plugin(
    type = Command.class,
    name = "epoch",
    label = "Cut Epochs...",
    description = "Filter recordings and cut a trial around each event.",
    headless = true,
    visible = false,
    priority = Stage.DATA - 20)
@Makes({Output.EPOCHS, Output.SCALEOGRAMS, Output.TABLES})
public final class EpochCommand extends PlannedCommand<TrialPlan> {
  private final TrialOptions trials = new TrialOptions();

  @Parameter(
      label = "Output",
      description =
          "The file for the trials of all subjects, such as epochs.npz, or study-epo.fif for MNE.",
      required = false,
      style = Style.SAVE + "," + Style.COMMON + "," + Style.NEEDED_WITHOUT_WINDOWS)
  private String output = "";

  @Parameter(
      label = "Overwrite",
      description = "Replace the output even if ERP Lens did not write it.",
      required = false)
  private boolean overwrite;

  @Override
  protected TrialPlan plan() {
    return trials.plan();
  }

  @Override
  protected Outcome execute(TrialPlan plan, Progress progress) {
    Optional<Path> file = OptionText.signalsFile(output).map(plan.input()::output);
    file.filter(path -> !overwrite).ifPresent(Formats::checkReplaceable);
    LoadedStudy study = plan.load(progress);
    file.ifPresent(path -> Formats.write(study.trials(), path, progress));
    return Outcome.of(study.summary() + file.map(path -> " Wrote " + path + ".").orElse(""))
        .withTable(study.counts())
        .withImage("Epochs", study.trials());
  }
}
