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
          "Which output of the decoder is explained: the class's logit minus the mean of the other logits (log-odds), or its logit alone.",
      required = false,
      choices = {"log-odds", "logit"})
  private String explainedOutput = "log-odds";

  @Parameter(
      label = "Attribution baseline",
      description =
          "The input that represents 'no signal', with which integrated gradients and occlusion compare each trial. class-mean is the mean trial of the reference class. For the logarithm of power, mean takes the place of zero.",
      required = false,
      choices = {"zero", "random", "mean", "class-mean"})
  private String attributionBaseline = "zero";

  @Parameter(
      label = "Steps",
      description =
          "The number of steps that integrated gradients starts with, of noisy copies for smoothgrad, or of time windows for occlusion. 0 uses the method's default.",
      required = false,
      min = "0",
      max = "4096")
  private int steps;

  @Parameter(
      label = "Region",
      description =
          "The channels over which each trial's attribution is averaged: auto (the strongest attribution), P3a, P3b, P3ab (the stronger of the two), or names separated by commas.",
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
