package org.erplens.decoder.network;

import java.util.Arrays;
import org.erplens.decoder.InputShape;

/** Varies training trials as real ones vary: in latency. */
final class Augmentation {
  static final String SENTENCE =
      "Each time that it was used, a training trial was shifted at random by up to 16 ms.";

  private static final double SHIFT_SECONDS = 0.016;

  private Augmentation() {}

  /** The largest shift either way, in samples. */
  static int mostShift(InputShape shape) {
    return (int) Math.min(shape.samples() - 1, Math.round(SHIFT_SECONDS * shape.rateHz()));
  }

  /** The trial with each row's first and last value repeated, so that a shift is just a window. */
  static float[] withMargins(float[] trial, int samples, int margin) {
    if (margin == 0) {
      return trial;
    }
    int width = samples + 2 * margin;
    float[] wide = new float[trial.length / samples * width];
    for (int from = 0, to = 0; from < trial.length; from += samples, to += width) {
      Arrays.fill(wide, to, to + margin, trial[from]);
      System.arraycopy(trial, from, wide, to + margin, samples);
      Arrays.fill(wide, to + margin + samples, to + width, trial[from + samples - 1]);
    }
    return wide;
  }
}
