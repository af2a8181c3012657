package org.erplens.explain.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.erplens.data.TimeAxis;
import org.erplens.stats.LagSums;

/**
 * The scales on which a component is fitted, which follow from its width.
 *
 * @param width that of the component's window, in samples
 * @param reach the largest shift, in samples
 */
record Grid(TimeAxis time, int channels, int width, int reach) {
  /** The background is modelled over at most this many values of channels by lags. */
  private static final int MOST_VALUES = 448;

  private static final int HIGHEST_ORDER = 6;

  /** With fewer samples for each of those values, more lags fit only noise. */
  private static final int SAMPLES_PER_VALUE = 14;

  /** The samples that are averaged into one: a quarter of the width, and no slower than 32 Hz. */
  int bin() {
    return (int) Math.max(1, Math.round(Math.min(width / 4.0, time.rateHz() / 32)));
  }

  int bins() {
    return time.samples() / bin();
  }

  /** The shifts that are tried, from minus the reach to the reach. */
  int shifts() {
    return 2 * reach + 1;
  }

  /** The jitter, in samples, that is assumed until the trials say otherwise. */
  double usualJitter() {
    return Math.min(0.3 * width, Math.min(0.045 * time.rateHz(), reach / 2.0));
  }

  /** Sums for as many lags as this many trials can estimate. */
  LagSums emptySums(int trials) {
    int values = Math.min(MOST_VALUES, trials * bins() / SAMPLES_PER_VALUE);
    return new LagSums(
        channels,
        Math.min(bins() - 1, Math.max(1, Math.min(HIGHEST_ORDER, values / channels - 1))));
  }

  /** A wave in bins, laid out as a covariance takes it. */
  double[] binned(float[] wave) {
    int bin = bin();
    int bins = bins();
    double[] means = new double[bins * channels];
    for (int channel = 0; channel < channels; channel++) {
      for (int place = 0; place < bins; place++) {
        int start = channel * time.samples() + place * bin;
        double sum = 0;
        for (int cell = start; cell < start + bin; cell++) {
          sum += wave[cell];
        }
        means[place * channels + channel] = sum / bin;
      }
    }
    return means;
  }

  /** A course in bins, after it is moved later by some samples. It is 0 beyond its ends. */
  double[] binned(double[] course, int shift) {
    int bin = bin();
    double[] means = new double[bins()];
    for (int sample = Math.max(0, shift);
        sample < Math.min(means.length * bin, course.length + shift);
        sample++) {
      means[sample / bin] += course[sample - shift] / bin;
    }
    return means;
  }

  /** The wave smoothed a little, and faded to 0 outside the samples from first to last. */
  float[] windowed(float[] wave, int first, int last) {
    double edge = Math.max(1, Math.min(0.6 * width, 0.08 * time.rateHz()));
    double deviation = Math.min(0.08 * width, 0.012 * time.rateHz());
    int side = (int) Math.ceil(2.5 * deviation);
    double[] kernel =
        IntStream.rangeClosed(-side, side)
            .mapToDouble(lag -> Math.exp(-0.5 * lag * lag / (deviation * deviation)))
            .toArray();
    double total = Arrays.stream(kernel).sum();
    int samples = time.samples();
    float[] result = new float[wave.length];
    for (int sample = 0; sample < samples; sample++) {
      double outside = Math.max(0, Math.max(first - sample, sample - last)) / edge;
      double gain = outside < 1 ? (1 + Math.cos(Math.PI * outside)) / 2 / total : 0;
      for (int start = 0; gain > 0 && start < wave.length; start += samples) {
        double sum = 0;
        for (int lag = -side; lag <= side; lag++) {
          sum +=
              kernel[lag + side] * wave[start + Math.max(0, Math.min(samples - 1, sample + lag))];
        }
        result[start + sample] = (float) (gain * sum);
      }
    }
    return result;
  }
}
