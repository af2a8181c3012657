package org.erplens.study.options;

import org.erplens.explain.Baseline;
import org.erplens.explain.ExplainSettings;
import org.erplens.explain.Output;
import org.erplens.study.analysis.ViewSettings;
import org.scijava.plugin.Parameter;

/** How trials are explained, and how the explanation is shown. */
final class AttributionOptions extends OptionGroup {
  @Parameter(
      label = "Attribution method",
      description =
          "The attribution method. Without it: integrated-gradients, or occlusion for a decoder that has no gradients.",
      required = false,
      style =
          Styles.PLUGINS
              + "org.erplens.explain.AttributionMethod,"
              + Styles.COMMON
              + ","
              + Styles.WHEN_EMPTY
              + "integrated-gradients (occlusion if the decoder has no gradients)")
  private String method = "";

  @Parameter(
      label = "Explained class",
      description =
          "The class whose output is explained in every trial. Without it, each trial's own.",
      required = false)
  private String explainedClass = "";

  @Parameter(
      label = "Explained output",
      description =
          "log-odds is a class's logit less the mean of the other classes' logits; logit is its own alone.",
      required = false,
      choices = {"log-odds", "logit"})
  private String explainedOutput = "log-odds";

  @Parameter(
      label = "Attribution baseline",
      description =
          "What stands for no signal in integrated gradients and occlusion. class-mean is the mean trial of the reference class.",
      required = false,
      choices = {"zero", "random", "mean", "class-mean"})
  private String attributionBaseline = "zero";

  @Parameter(
      label = "Steps",
      description =
          "The first steps of integrated gradients, the copies of smoothgrad, or the time windows of occlusion; 0 leaves it to the method.",
      required = false,
      min = "0",
      max = "4096")
  private int steps;

  @Parameter(
      label = "Region",
      description =
          "The channels over which single trials are read: auto (the strongest attribution), P3a, P3b, P3ab (the stronger of the two), or names separated by commas.",
      required = false)
  private String region = "auto";

  @Parameter(
      label = "Sort trials by",
      description =
          "The column of trials.csv that orders the trial images, such as rt. Without it, the class's probability.",
      required = false)
  private String sortBy = "";

  AttributionOptions() {
    super("Explanation");
  }

  ExplainSettings settings(long seed) {
    return new ExplainSettings(
        method,
        Output.named(explainedOutput),
        explainedClass.strip(),
        Baseline.named(attributionBaseline),
        steps,
        seed);
  }

  ViewSettings view(int clusters) {
    return new ViewSettings(region, sortBy.strip(), clusters);
  }
}
