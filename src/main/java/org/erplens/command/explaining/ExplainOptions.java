package org.erplens.command.explaining;

import org.erplens.command.Style;
import org.erplens.explain.AttributionMethod;
import org.erplens.explain.Baseline;
import org.erplens.explain.ExplainSettings;
import org.erplens.explain.Output;
import org.erplens.runtime.Plugins;

/** What {@code analyze} and the commands on a model file say alike about explaining. */
final class ExplainOptions {
  static final String METHOD =
      "The attribution method. Without it: integrated-gradients, or occlusion for a decoder that has no gradients.";
  static final String METHODS = Style.PLUGINS + "org.erplens.explain.AttributionMethod";
  static final String EXPLAINED_CLASS =
      "The class whose output is explained in every trial. Without it, each trial's own.";
  static final String OUTPUT =
      "log-odds is a class's logit less the mean of the other classes' logits; logit is its own alone.";
  static final String BASELINE =
      "What stands for no signal in integrated gradients and occlusion. class-mean is the mean trial of the reference class.";
  static final String STEPS =
      "The first steps of integrated gradients, the copies of smoothgrad, or the time windows of occlusion; 0 leaves it to the method.";
  static final String REGION =
      "The channels over which single trials are read: auto (the strongest attribution), P3a, P3b, P3ab (the stronger of the two), or names separated by commas.";
  static final String SORT_BY =
      "The column of trials.csv that orders the trial images, such as rt. Without it, the class's probability.";
  static final String CLUSTERS =
      "How many groups the subjects are put into; 0 takes four, or fewer for fewer than eight subjects.";
  static final String OVERWRITE = "Write over the report that the folder holds.";

  private ExplainOptions() {}

  /** Refuses a method that does not exist. */
  static ExplainSettings settings(
      String method, String output, String explainedClass, String baseline, int steps, long seed) {
    String name =
        method.isBlank()
            ? ""
            : Plugins.about(Plugins.named(AttributionMethod.class, method, "attribution method"))
                .name();
    return new ExplainSettings(
        name, Output.named(output), explainedClass.strip(), Baseline.named(baseline), steps, seed);
  }
}
