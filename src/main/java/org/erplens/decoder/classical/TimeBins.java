package org.erplens.decoder.classical;

import java.util.Arrays;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.InputShape;

/** Means of consecutive samples. Where they do not divide evenly, the first bins are the longer. */
final class TimeBins {
  private final int rows;
  private final int samples;
  private final int count;

  TimeBins(InputShape shape, int most) {
    rows = shape.rows();
    samples = shape.samples();
    count = Math.min(most, samples);
  }

  int count() {
    return count;
  }

  /** For each trial, the bins of its first row, then of its second, and so on. */
  double[][] of(Trials trials, Progress progress) {
    double[][] features = new double[trials.count()][rows * count];
    for (int trial = 0; trial < features.length; trial++) {
      progress.checkCancelled();
      float[] values = trials.trial(trial);
      int at = 0;
      for (int feature = 0; feature < rows * count; feature++) {
        int width = width(feature % count);
        double sum = 0;
        for (int end = at + width; at < end; at++) {
          sum += values[at];
        }
        features[trial][feature] = sum / width;
      }
    }
    return features;
  }

  /** The weights on samples that equal these weights on bins. */
  double[] spread(double[] weights) {
    double[] full = new double[rows * samples];
    int at = 0;
    for (int feature = 0; feature < weights.length; feature++) {
      int width = width(feature % count);
      Arrays.fill(full, at, at + width, weights[feature] / width);
      at += width;
    }
    return full;
  }

  private int width(int bin) {
    return samples / count + (bin < samples % count ? 1 : 0);
  }
}
