package org.erplens.stats;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The covariance of stationary background EEG over channels and time, in which two samples covary
 * by their lag alone (Sosulski and Tangermann 2022). Few trials suffice to estimate it. Beyond the
 * highest lag of its sums it continues as an autoregressive process does, so with all lags it is
 * the full matrix. Trials are laid out as for {@link LagSums}.
 */
public final class BlockToeplitz {
  /** The source, for a methods paragraph. */
  public static final String REFERENCE =
      "Sosulski J, Tangermann M (2022). Introducing block-Toeplitz covariance matrices to remaster linear discriminant analysis for event-related potential brain-computer interfaces. Journal of Neural Engineering 19, 066001.";

  private final int channels;

  /** The values that the lags span. */
  private final int span;

  private final Cholesky head;

  /** For each channel, the weights on a span that give the whitened value at its end. */
  private final double[][] filters;

  /** {@code shrinkage}, from 0 to 1, is the share of the matrix that gives way to its diagonal. */
  public BlockToeplitz(LagSums sums, double shrinkage) {
    channels = sums.channels();
    span = (sums.order() + 1) * channels;
    double largest =
        IntStream.range(0, channels)
            .mapToDouble(at -> sums.covariance(at, at, 0))
            .max()
            .orElseThrow();
    double[][] matrix = new double[span][];
    for (int row = 0; row < span; row++) {
      matrix[row] = new double[row + 1];
      double variance = sums.covariance(row % channels, row % channels, 0);
      for (int column = 0; column < row; column++) {
        matrix[row][column] =
            (1 - shrinkage)
                * sums.covariance(
                    column % channels, row % channels, row / channels - column / channels);
      }
      // A flat channel would get an endless weight; this gives it none.
      matrix[row][row] = variance > 1e-12 * largest ? variance : 0;
    }
    head = new Cholesky(matrix);
    filters = new double[channels][];
    for (int channel = 0; channel < channels; channel++) {
      double[] unit = new double[span];
      unit[span - channels + channel] = 1;
      filters[channel] = head.weights(unit);
    }
  }

  /** The trial in coordinates in which the background is white, with variance 1. */
  public double[] whiten(double[] trial) {
    double[] window = Arrays.copyOf(trial, span);
    double[] white = Arrays.copyOf(head.whiten(window), trial.length);
    for (int start = span; start < trial.length; start += channels) {
      System.arraycopy(trial, start + channels - span, window, 0, span);
      for (int channel = 0; channel < channels; channel++) {
        white[start + channel] = Rows.dot(filters[channel], window);
      }
    }
    return white;
  }

  /** The channels of one sample, whitened with no regard to other samples. */
  public double[] whitenChannels(double[] sample) {
    return head.whiten(sample);
  }

  /** The weights on a trial that equal these weights on the whitened trial. */
  public double[] weights(double[] white) {
    double[] weights = Arrays.copyOf(head.weights(Arrays.copyOf(white, span)), white.length);
    for (int at = span; at < white.length; at++) {
      double[] filter = filters[at % channels];
      int start = at - at % channels + channels - span;
      for (int index = 0; index < span; index++) {
        weights[start + index] += white[at] * filter[index];
      }
    }
    return weights;
  }

  /**
   * For trials that are one scalp pattern times a course: what turns the course into the whitened
   * trial, at a fraction of the cost of {@link #whiten}.
   */
  public UnaryOperator<double[]> whitening(double[] pattern) {
    int lags = span / channels;
    double[][] first = new double[lags][];
    double[][] later = new double[lags][channels];
    for (int lag = 0; lag < lags; lag++) {
      double[] impulse = new double[span];
      System.arraycopy(pattern, 0, impulse, lag * channels, channels);
      first[lag] = head.whiten(impulse);
      Arrays.setAll(later[lag], channel -> Rows.dot(filters[channel], impulse));
    }
    return course -> {
      double[] white = new double[course.length * channels];
      double[] start = new double[span];
      for (int lag = 0; lag < lags; lag++) {
        Rows.addScaled(start, course[lag], first[lag]);
        for (int sample = lags; sample < course.length; sample++) {
          double value = course[sample - lags + 1 + lag];
          for (int channel = 0; value != 0 && channel < channels; channel++) {
            white[sample * channels + channel] += value * later[lag][channel];
          }
        }
      }
      System.arraycopy(start, 0, white, 0, span);
      return white;
    };
  }
}
