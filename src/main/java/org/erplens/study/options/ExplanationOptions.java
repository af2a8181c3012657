package org.erplens.study.options;

import java.util.List;
import org.erplens.signal.SuperletSettings;
import org.erplens.study.job.ExplanationJob;
import org.scijava.plugin.Parameter;

/** Explaining trials by a trained model. */
public final class ExplanationOptions extends OptionGroup {
  private final ModelOptions model = new ModelOptions();
  private final AttributionOptions attribution = new AttributionOptions();

  @Parameter(
      label = "Baseline input",
      description =
          "The file or folder that baselines are made from, such as the training data. Without it, the explained trials.",
      required = false,
      style = Styles.OPEN)
  private String baselineInput = "";

  @Parameter(
      label = "Frequencies (Hz)",
      description =
          "LOW:HIGH:COUNT, such as 1:30:30, splits the attributions of a model of waves over these frequencies. The output then has an axis more, and an .npz file may be larger than memory.",
      required = false)
  private String freqs = "";

  private final SeedOption seed = new SeedOption();

  public ExplanationOptions() {
    super("Explanation");
  }

  public ExplanationJob plan() {
    return new ExplanationJob(
        model.plan(),
        attribution.settings(seed.value()),
        attribution
            .view(0)
            .over(
                OptionText.isOff(freqs)
                    ? List.of()
                    : SuperletSettings.parseFrequencies(freqs, false)),
        OptionText.optionalPath(baselineInput).map(model.input::further));
  }
}
