package org.erplens.decoder.layer;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One array of a network. Its first axis runs over filters or units.
 *
 * @param index its place among the network's weights
 * @param trained false for running statistics
 * @param maxNorm the bound on each filter's or unit's length; infinite for none
 * @param l2 the factor of its sum of squares in the loss
 */
public record Weight(
    int index,
    String name,
    long[] shape,
    Initializer initializer,
    boolean trained,
    double maxNorm,
    double l2) {
  public int size() {
    return Math.toIntExact(Arrays.stream(shape).reduce(1, Math::multiplyExact));
  }

  /** Fresh values. */
  public float[] draw(SplittableRandom random) {
    float[] values = new float[size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) initializer.draw(random);
    }
    return values;
  }
}
