package org.erplens.explain;

import java.util.List;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.signal.FrequencySplit;
import org.erplens.signal.Vectors;

/**
 * The attributions of waves as what they are made of: each trial less its baseline, times the mean
 * gradient along the path between the two.
 *
 * @param baselines one for each trial
 */
record WaveAttributions(Trials trials, Trials attributions, List<float[]> baselines) {
  /** Below this share of its root mean square, a signal is too small to divide by. */
  private static final double SMALL = 0.02;

  /** One channel of one trial. */
  record Factors(float[] signal, float[] gradient) {}

  /**
   * The gradient is had back by division, so no decoder has to run again. Where the signal crosses
   * zero, the neighbouring samples tell it.
   */
  Factors factors(int trial, int channel) {
    int samples = trials.time().samples();
    int first = channel * samples;
    float[] values = trials.trial(trial);
    float[] baseline = baselines.get(trial);
    float[] shares = attributions.trial(trial);
    float[] signal = new float[samples];
    double energy = 0;
    for (int time = 0; time < samples; time++) {
      signal[time] = values[first + time] - baseline[first + time];
      energy += (double) signal[time] * signal[time];
    }
    double floor = SMALL * SMALL * energy / samples;
    float[] gradient = new float[samples];
    for (int time = 0; time < samples && energy > 0; time++) {
      if ((double) signal[time] * signal[time] > floor) {
        gradient[time] = shares[first + time] / signal[time];
        continue;
      }
      double products = 0;
      double squares = floor;
      for (int near = Math.max(0, time - 1); near <= Math.min(samples - 1, time + 1); near++) {
        products += (double) shares[first + near] * signal[near];
        squares += (double) signal[near] * signal[near];
      }
      gradient[time] = (float) (products / squares);
    }
    return new Factors(signal, gradient);
  }

  /** One channel of one trial over frequency and time. It sums to what it does over time. */
  float[] split(FrequencySplit split, int trial, int channel) {
    Factors own = factors(trial, channel);
    float[] plane = split.blank();
    split.addTo(plane, own.signal, own.gradient);
    int samples = own.signal.length;
    int bands = plane.length / samples;
    float[] shares = attributions.trial(trial);
    // What the product misses at the crossings of zero has no frequency, and goes to all alike.
    for (int cell = 0; cell < plane.length; cell++) {
      int time = cell % samples;
      plane[cell] +=
          (shares[channel * samples + time] - own.signal[time] * own.gradient[time]) / bands;
    }
    return plane;
  }

  /** Adds the trials' outer products of signal and gradient, each times its trial's weight. */
  void addProducts(float[][] sums, double[] weights, int[] channels, Progress progress) {
    for (int trial = 0; trial < weights.length; trial++) {
      progress.checkCancelled();
      for (int index = 0; weights[trial] != 0 && index < channels.length; index++) {
        Factors own = factors(trial, channels[index]);
        for (int time = 0; time < sums.length; time++) {
          Vectors.addScaled(sums[time], own.gradient, (float) (weights[trial] * own.signal[time]));
        }
      }
    }
  }
}
