package org.erplens.decoder.network;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.erplens.decoder.InputShape;

/** Varies training trials as real ones vary: in latency. */
final class Augmentation implements UnaryOperator<float[]> {
  static final String SENTENCE =
      "Each time that it was used, a training trial was shifted at random by up to 16 ms.";

  private static final double SHIFT_SECONDS = 0.016;

  private final SplittableRandom random;
  private final int samples;
  private final int mostShift;
  private final float[] varied;

  Augmentation(InputShape shape, SplittableRandom random) {
    this.random = random;
    this.samples = shape.samples();
    this.mostShift = (int) Math.min(samples - 1, Math.round(SHIFT_SECONDS * shape.rateHz()));
    this.varied = new float[shape.rows() * samples];
  }

  @Override
  public float[] apply(float[] trial) {
    int shift = random.nextInt(-mostShift, mostShift + 1);
    int early = Math.max(0, shift);
    int late = Math.max(0, -shift);
    for (int start = 0; start < trial.length; start += samples) {
      System.arraycopy(trial, start + late, varied, start + early, samples - early - late);
      Arrays.fill(varied, start, start + early, trial[start]);
      Arrays.fill(varied, start + samples - late, start + samples, trial[start + samples - 1]);
    }
    return varied;
  }
}
