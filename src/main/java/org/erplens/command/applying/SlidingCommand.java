package org.erplens.command.applying;

import org.erplens.command.Section;
import org.erplens.command.options.ModelCommand;
import org.erplens.study.model.ModelInput;
import org.erplens.study.model.ModelScan;
import org.scijava.plugin.Parameter;

/** A command that slides a trained model over continuous EEG. */
@Section("Scan")
public abstract class SlidingCommand extends ModelCommand {
  @Parameter(
      label = "Step (samples)",
      description = "How far the window moves each time, in samples at the model's rate.",
      required = false,
      persist = false,
      min = "1",
      max = "1000000")
  private int step = 6;

  final ModelScan scan() {
    return new ModelScan(
        new ModelInput(model(), skipUnreadable(), threads()), trialChoice(), step, keepRejected());
  }
}
