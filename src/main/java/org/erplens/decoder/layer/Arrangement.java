package org.erplens.decoder.layer;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Another order for a trial's values, with zeros among them. A trial has to be copied into the
 * engine anyway, so padding it or cutting it into windows on the way spares a copy of each batch.
 *
 * @param sources for each place, that of its value in the trial, or {@link #ZERO}; none is used
 *     twice
 */
public record Arrangement(int[] sources) {
  static final int ZERO = -1;

  /** Every value stays where it is. */
  public static Arrangement unchanged(int size) {
    return new Arrangement(IntStream.range(0, size).toArray());
  }

  /** This, and after it another, given as the source of each of its places. */
  Arrangement then(int size, IntUnaryOperator source) {
    return new Arrangement(
        IntStream.range(0, size).map(source).map(at -> at == ZERO ? ZERO : sources[at]).toArray());
  }

  public int size() {
    return sources.length;
  }

  public void apply(float[] trial, float[] arranged) {
    for (int at = 0; at < sources.length; at++) {
      arranged[at] = sources[at] == ZERO ? 0 : trial[sources[at]];
    }
  }

  /** Puts arranged values, such as gradients, back at their places in a trial of zeros. */
  public void undo(float[] arranged, float[] trial) {
    for (int at = 0; at < sources.length; at++) {
      if (sources[at] != ZERO) {
        trial[sources[at]] = arranged[at];
      }
    }
  }
}
