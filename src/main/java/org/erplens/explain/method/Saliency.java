package org.erplens.explain.method;

import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.explain.AttributionMethod;
import org.scijava.plugin.Plugin;

/** The signed gradient of the output by the input. */
@Plugin(
    type = AttributionMethod.class,
    name = "saliency",
    description = "The signed gradient: how the output would change if a sample rose.")
public final class Saliency implements AttributionMethod {
  @Override
  public Answer explain(Question question, Progress progress) {
    return new Answer(question.gradients().at(question.trials(), question.mix(), progress));
  }

  @Override
  public Step describe(int steps) {
    return new Step(
            "saliency",
            "saliency, the signed gradient of the output by the input (Simonyan et al., 2014)")
        .citing(
            "Simonyan, K., Vedaldi, A., & Zisserman, A. (2014). Deep inside convolutional networks: Visualising image classification models and saliency maps. arXiv:1312.6034.");
  }

  @Override
  public boolean perUnitOfInput() {
    return true;
  }
}
