package org.erplens.explain.method;

import java.util.ArrayList;
import java.util.List;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.evaluate.contrast.Question;
import org.erplens.explain.AttributionMethod;
import org.scijava.plugin.Plugin;

/** The gradient times the input: exact for a linear decoder, and one step for any other. */
@Plugin(
    type = AttributionMethod.class,
    name = "gradient-x-input",
    description = "Each sample times its gradient: a quick estimate of its share of the output.")
public final class GradientTimesInput implements AttributionMethod {
  @Override
  public Answer explain(Question question, Progress progress) {
    List<float[]> gradients = question.gradients().at(question.trials(), question.mix(), progress);
    List<float[]> products = new ArrayList<>();
    for (int trial = 0; trial < gradients.size(); trial++) {
      float[] product = question.trials().trial(trial).clone();
      for (int cell = 0; cell < product.length; cell++) {
        product[cell] *= gradients.get(trial)[cell];
      }
      products.add(product);
    }
    return new Answer(products);
  }

  @Override
  public boolean isInputTimesGradient() {
    return true;
  }

  @Override
  public Step describe(int steps) {
    return new Step(
        "gradient-x-input", "the product of each sample and the output's gradient by it");
  }
}
