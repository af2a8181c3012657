package org.erplens.study.options;

import org.scijava.plugin.Parameter;

/** How a model slides over continuous EEG. */
public final class StepOption extends OptionGroup {
  @Parameter(
      label = "Step (samples)",
      description = "How far the window moves each time, in samples at the model's rate.",
      required = false,
      min = "1",
      max = "1000000")
  private int step = 6;

  public StepOption() {
    super("Scan");
  }

  public int samples() {
    return step;
  }
}
