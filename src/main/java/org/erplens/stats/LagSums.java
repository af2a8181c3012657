package org.erplens.stats;

import java.util.Arrays;

/**
 * Products between channels at each lag, summed over trials and times: all that a {@link
 * BlockToeplitz} covariance needs. A trial is given sample after sample, each with all channels.
 */
public final class LagSums {
  private final int channels;

  /**
   * For each channel, its products with every channel at lag 0, then one sample later, and so on.
   */
  private final double[][] sums;

  private double samples;

  /** Empty sums for the lags from 0 to {@code order}, which is below a trial's samples. */
  public LagSums(int channels, int order) {
    this.channels = channels;
    sums = new double[channels][(order + 1) * channels];
  }

  /** Adds a trial from which its expected value was taken; a weight of -1 takes it out again. */
  public void add(double[] residual, double weight) {
    int width = sums[0].length;
    for (int start = 0; start < residual.length; start += 4 * channels) {
      // Copies, since the JVM uses vector instructions only where all arrays share an index.
      double[] a = window(residual, start);
      double[] b = window(residual, start + channels);
      double[] c = window(residual, start + 2 * channels);
      double[] d = window(residual, start + 3 * channels);
      for (int channel = 0; channel < channels; channel++) {
        addFour(
            channel, weight, new double[][] {a, b, c, d}, Math.min(width, residual.length - start));
      }
    }
    samples += weight * residual.length / channels;
  }

  public LagSums copy() {
    LagSums copy = new LagSums(channels, order());
    Arrays.setAll(copy.sums, channel -> sums[channel].clone());
    copy.samples = samples;
    return copy;
  }

  int channels() {
    return channels;
  }

  int order() {
    return sums[0].length / channels - 1;
  }

  /**
   * The covariance of a channel with another that is {@code lag} samples later. Dividing by all
   * samples, and not by those that have a partner, tapers it and keeps the matrix positive.
   */
  double covariance(int earlier, int later, int lag) {
    return sums[earlier][lag * channels + later] / samples;
  }

  private double[] window(double[] residual, int start) {
    int from = Math.min(start, residual.length);
    return Arrays.copyOfRange(residual, from, from + sums[0].length);
  }

  private void addFour(int channel, double weight, double[][] windows, int length) {
    double[] sum = sums[channel];
    double[] a = windows[0];
    double[] b = windows[1];
    double[] c = windows[2];
    double[] d = windows[3];
    double ofA = weight * a[channel];
    double ofB = weight * b[channel];
    double ofC = weight * c[channel];
    double ofD = weight * d[channel];
    for (int index = 0; index < length; index++) {
      sum[index] += (ofA * a[index] + ofB * b[index]) + (ofC * c[index] + ofD * d[index]);
    }
  }
}
