package org.erplens.explain;

import java.util.List;
import org.erplens.data.UserError;
import org.erplens.decoder.Decoder;
import org.erplens.runtime.Plugins;

/**
 * How trials are explained.
 *
 * @param method a plugin's name; empty takes integrated gradients, or occlusion for a decoder that
 *     has no gradients
 * @param explainedClass the class whose output is explained in every trial; empty takes each
 *     trial's own, and for a trial of no class the predicted one
 * @param steps the method's effort; 0 leaves it to the method
 */
public record ExplainSettings(
    String method, Output output, String explainedClass, Baseline baseline, int steps, long seed) {
  /** Refuses a class that is not among these. */
  public void checkClass(List<String> classes) {
    if (!explainedClass.isEmpty() && !classes.contains(explainedClass)) {
      throw UserError.of(
          "There is no class '" + explainedClass + "' to explain.",
          "Choose one of: " + String.join(", ", classes) + "; or leave --explained-class out.");
    }
  }

  AttributionMethod methodFor(Decoder decoder) {
    return methodFor(decoder.gradients().isPresent());
  }

  /** The method for a decoder with or without gradients; it refuses one that cannot serve. */
  public AttributionMethod methodFor(boolean smooth) {
    AttributionMethod chosen =
        Plugins.named(
            AttributionMethod.class,
            !method.isEmpty() ? method : smooth ? "integrated-gradients" : "occlusion",
            "attribution method");
    if (chosen.needsGradients() && !smooth) {
      throw UserError.of(
          "The method " + method + " needs gradients, which this decoder does not have.",
          "Use --method occlusion, or a network.");
    }
    return chosen;
  }
}
