package org.erplens.decoder.network;

import ai.djl.ndarray.NDArray;
import org.erplens.decoder.engine.Session;
import org.erplens.util.Api;

/** What training minimizes, for one trial's logits. */
@Api
public enum Loss {
  /** The cross-entropy of the softmax. */
  CROSS_ENTROPY,
  /** The mean squared error of sigmoid units, whose logarithms the logits are. */
  SQUARED_ERROR;

  /** Returns the loss, and writes its gradient by the logits. */
  double of(double[] logits, int label, double[] gradient) {
    if (this == CROSS_ENTROPY) {
      // No streams here: this runs for every trial of every step.
      double largest = Double.NEGATIVE_INFINITY;
      for (double logit : logits) {
        largest = Math.max(largest, logit);
      }
      double total = 0;
      for (int k = 0; k < logits.length; k++) {
        gradient[k] = Math.exp(logits[k] - largest);
        total += gradient[k];
      }
      for (int k = 0; k < logits.length; k++) {
        gradient[k] = gradient[k] / total - (k == label ? 1 : 0);
      }
      return largest + Math.log(total) - logits[label];
    }
    double sum = 0;
    for (int k = 0; k < logits.length; k++) {
      double output = Math.exp(logits[k]);
      double error = output - (k == label ? 1 : 0);
      gradient[k] = 2 * error * output / logits.length;
      sum += error * error;
    }
    return sum / logits.length;
  }

  /** For each logit, its term of the trial's loss, and the gradient of that loss. */
  record Terms(NDArray losses, NDArray gradients) {}

  /** The same on the device, with classes on the last axis; {@code truth} is 1 at the true one. */
  Terms of(NDArray logits, NDArray truth, Session session) {
    if (this == CROSS_ENTROPY) {
      NDArray logarithms = logits.logSoftmax(-1);
      return new Terms(logarithms.mul(truth).neg(), logarithms.exp().sub(truth));
    }
    NDArray outputs = logits.exp();
    NDArray errors = outputs.sub(truth);
    NDArray shares = errors.div(session.constant((double) truth.size(2)));
    return new Terms(shares.mul(errors), shares.mul(outputs).mul(session.constant(2)));
  }
}
