package org.erplens.decoder.network;

import java.util.Arrays;
import org.erplens.decoder.Decoder;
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
      double[] probabilities = Decoder.softmax(logits);
      Arrays.setAll(gradient, k -> probabilities[k] - (k == label ? 1 : 0));
      return -Math.log(Math.max(Double.MIN_NORMAL, probabilities[label]));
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
}
