package org.erplens.explain.measure;

import java.util.ArrayList;
import java.util.List;
import org.erplens.data.Epochs;
import org.erplens.data.TimeAxis;
import org.erplens.signal.Vectors;

/** Arithmetic on waves that are laid out as a trial is, channel after channel. */
final class Waves {
  /** Finer samples only cost time, and coarser ones would make latencies coarse. */
  private static final double WORKING_HZ = 128;

  private Waves() {}

  /** The epochs near the working rate, by means of samples or by straight lines between them. */
  static Epochs atWorkingRate(Epochs epochs) {
    TimeAxis time = epochs.time();
    int down = (int) Math.max(1, Math.min(time.samples(), Math.round(time.rateHz() / WORKING_HZ)));
    int up = (int) Math.ceil(0.75 * WORKING_HZ / time.rateHz());
    if (down == 1 && up == 1) {
      return epochs;
    }
    TimeAxis axis =
        new TimeAxis(
            time.startSeconds() + (down - 1) / 2.0 / time.rateHz(),
            time.rateHz() * up / down,
            (time.samples() / down - 1) * up + 1);
    List<float[]> planes = new ArrayList<>();
    for (float[] plane : epochs.planes()) {
      float[] changed = new float[epochs.rows() * axis.samples()];
      for (int cell = 0; cell < changed.length; cell++) {
        int sample = cell % axis.samples();
        int from = cell / axis.samples() * time.samples() + sample / up * down;
        for (int step = 0; step < down; step++) {
          changed[cell] += plane[from + step] / down;
        }
        changed[cell] +=
            sample % up == 0 ? 0 : (plane[from + 1] - plane[from]) * (sample % up) / up;
      }
      planes.add(changed);
    }
    return new Epochs(planes, axis, epochs.channels(), epochs.table(), epochs.history());
  }

  /** Adds a multiple of a wave that is moved later by some samples. Its ends are held. */
  static void addMoved(float[] sum, float[] wave, int samples, int shift, double factor) {
    float weight = (float) factor;
    for (int start = 0; start < sum.length; start += samples) {
      for (int sample = 0; sample < samples; sample++) {
        sum[start + sample] +=
            weight * wave[start + Math.max(0, Math.min(samples - 1, sample - shift))];
      }
    }
  }

  static float[] moved(float[] wave, int samples, int shift) {
    float[] moved = new float[wave.length];
    addMoved(moved, wave, samples, shift, 1);
    return moved;
  }

  static float[] minus(float[] wave, float[] other) {
    float[] difference = wave.clone();
    Vectors.addScaled(difference, other, -1);
    return difference;
  }

  /** Each channel backwards in time. */
  static float[] reversed(float[] wave, int samples) {
    float[] reversed = new float[wave.length];
    for (int cell = 0; cell < wave.length; cell++) {
      reversed[cell] = wave[cell + samples - 1 - 2 * (cell % samples)];
    }
    return reversed;
  }
}
