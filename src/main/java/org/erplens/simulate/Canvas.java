package org.erplens.simulate;

import java.util.function.IntToDoubleFunction;

/** The samples of one simulated recording, to which sources are added. */
final class Canvas {
  private final double rateHz;
  private final int length;
  private final int channels;
  private final float[] samples;

  Canvas(int channels, int length, double rateHz) {
    this.rateHz = rateHz;
    this.length = length;
    this.channels = channels;
    this.samples = new float[channels * length];
  }

  double rateHz() {
    return rateHz;
  }

  int length() {
    return length;
  }

  float[] samples() {
    return samples;
  }

  /** Adds a source that lasts the whole recording, with a gain for each channel. */
  void add(float[] source, IntToDoubleFunction gain) {
    add(source, 0, gain);
  }

  /** Adds a Gaussian of height 1. */
  void addBump(double peakSeconds, double widthSeconds, IntToDoubleFunction gain) {
    int first = (int) Math.max(0, (peakSeconds - 5 * widthSeconds) * rateHz);
    int end = (int) Math.min(length, (peakSeconds + 5 * widthSeconds) * rateHz + 1);
    float[] bump = new float[Math.max(0, end - first)];
    for (int sample = 0; sample < bump.length; sample++) {
      double deviations = ((first + sample) / rateHz - peakSeconds) / widthSeconds;
      bump[sample] = (float) Math.exp(-0.5 * deviations * deviations);
    }
    add(bump, first, gain);
  }

  private void add(float[] source, int first, IntToDoubleFunction gain) {
    for (int channel = 0; channel < channels; channel++) {
      float weight = (float) gain.applyAsDouble(channel);
      int offset = channel * length + first;
      for (int sample = 0; weight != 0 && sample < source.length; sample++) {
        samples[offset + sample] += weight * source[sample];
      }
    }
  }
}
