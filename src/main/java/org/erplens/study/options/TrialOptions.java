package org.erplens.study.options;

import org.erplens.signal.Preprocessing;
import org.erplens.study.prepare.TrialPlan;

/** Everything from the input to the trials. */
public final class TrialOptions extends OptionGroup {
  private final InputOptions input = new InputOptions();
  final RecipeOption recipe = new RecipeOption();
  final CleaningOptions cleaning;
  private final EventOptions events = new EventOptions();
  final EpochOptions epochs;
  final ScaleogramOptions scaleograms;

  /** With the defaults for decoding. */
  public TrialOptions() {
    this(new CleaningOptions(), "0:0.8", "none", "");
  }

  private TrialOptions(CleaningOptions cleaning, String window, String baseline, String freqs) {
    super("Trials");
    this.cleaning = cleaning;
    epochs = new EpochOptions(window, baseline);
    scaleograms = new ScaleogramOptions(freqs);
  }

  /**
   * An ERP is read against the time before the stimulus, and a stronger high-pass would shrink it.
   */
  public static TrialOptions forErps() {
    return new TrialOptions(new CleaningOptions("0.1:20", "auto"), "-0.2:0.8", "-0.2:0", "");
  }

  /** Always transforms, and neither filters nor resamples unless asked to. */
  public static TrialOptions forScaleograms() {
    return new TrialOptions(new CleaningOptions("none", "none"), "0:0.8", "none", "1:30:59");
  }

  public TrialPlan plan() {
    Preprocessing preprocessing = scaleograms.after(epochs.after(cleaning.preprocessing()));
    return new TrialPlan(input.plan(), events.choice(), preprocessing);
  }
}
