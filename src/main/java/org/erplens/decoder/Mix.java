package org.erplens.decoder;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.stats.Rows;

/**
 * How the logits of several decoders become one.
 *
 * @param weights one for each decoder
 * @param biases one for each class
 */
public record Mix(float[] weights, float[] biases) {
  /** The largest factor on any decoder's plain logits, given each one's scale of calibration. */
  public double scale(double[] scales) {
    return IntStream.range(0, weights.length)
        .mapToDouble(member -> weights[member] * scales[member])
        .max()
        .orElseThrow();
  }

  /** For each trial, the weighted sum of the decoders' logits and the biases. */
  public double[][] apply(List<double[][]> logits) {
    double[][] sum = new double[logits.get(0).length][biases.length];
    for (int trial = 0; trial < sum.length; trial++) {
      Arrays.setAll(sum[trial], label -> biases[label]);
      for (int member = 0; member < weights.length; member++) {
        Rows.addScaled(sum[trial], weights[member], logits.get(member)[trial]);
      }
    }
    return sum;
  }
}
