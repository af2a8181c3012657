package org.erplens.study.options;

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

  private final SeedOption seed = new SeedOption();

  public ExplanationOptions() {
    super("Explanation");
  }

  public ExplanationJob plan() {
    return new ExplanationJob(
        model.plan(),
        attribution.settings(seed.value()),
        attribution.view(0),
        OptionText.optionalPath(baselineInput).map(model.input::further));
  }
}
