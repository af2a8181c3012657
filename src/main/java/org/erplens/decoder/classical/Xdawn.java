package org.erplens.decoder.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.Diverged;
import org.erplens.decoder.InputShape;
import org.erplens.stats.Rows;

/**
 * Spatial filters that bring out each class's mean response, and those responses as the filters
 * pass them. A trial is then summed up by the covariance of the responses and its filtered self.
 */
record Xdawn(double[][] filters, double[][] templates) {
  static final int FILTERS_PER_CLASS = 4;

  /**
   * Directions with less of the largest variance are rounding noise, as after an average reference.
   */
  private static final double RANK_TOLERANCE = 1e-11;

  static Xdawn fit(Trials trials, Progress progress) {
    InputShape shape = InputShape.of(trials);
    int[] labels = trials.table().classIndices();
    double[][][] responses = new double[shape.classes()][shape.rows()][shape.samples()];
    int[] counts = new int[shape.classes()];
    Arrays.stream(labels).forEach(label -> counts[label]++);
    double[] centre = new double[shape.rows()];
    for (int trial = 0; trial < labels.length; trial++) {
      double[][] rows = Matrices.rows(trials.trial(trial), shape.rows());
      for (int row = 0; row < rows.length; row++) {
        Rows.addScaled(responses[labels[trial]][row], 1.0 / counts[labels[trial]], rows[row]);
      }
    }
    for (int label = 0; label < counts.length; label++) {
      Rows.addScaled(
          centre,
          (double) counts[label] / labels.length,
          Matrices.meanRow(Matrices.transposed(responses[label])));
    }
    double[][] whitening = whitening(trials, centre, progress);
    List<double[]> filters = new ArrayList<>();
    List<double[]> templates = new ArrayList<>();
    for (double[][] response : responses) {
      double[][] directions =
          Spectrum.of(Matrices.covariance(Matrices.times(whitening, response))).vectors();
      double[][] best =
          Matrices.times(
              Arrays.copyOf(directions, Math.min(FILTERS_PER_CLASS, directions.length)), whitening);
      for (double[] filter : best) {
        double norm = Math.sqrt(Rows.dot(filter, filter));
        Arrays.setAll(filter, row -> filter[row] / norm);
      }
      filters.addAll(List.of(best));
      templates.addAll(List.of(Matrices.times(best, response)));
    }
    // Rounded as the model file will store them, so that it gives the very same outputs.
    return new Xdawn(
        Matrices.rows(Matrices.flat(filters.toArray(double[][]::new)), filters.size()),
        Matrices.rows(Matrices.flat(templates.toArray(double[][]::new)), filters.size()));
  }

  /** The covariance of templates and filtered trial, with the oracle approximating shrinkage. */
  double[][] covariance(float[] trial) {
    double[][] filtered = Matrices.times(filters, Matrices.rows(trial, filters[0].length));
    double[][] signals = Arrays.copyOf(templates, 2 * templates.length);
    System.arraycopy(filtered, 0, signals, templates.length, filtered.length);
    double[][] covariance = Matrices.covariance(signals);
    int size = covariance.length;
    double meanVariance = 0;
    double meanSquare = 0;
    for (int row = 0; row < size; row++) {
      meanVariance += covariance[row][row] / size;
      meanSquare += Rows.dot(covariance[row], covariance[row]) / size / size;
    }
    double spread = (templates[0].length + 1) * (meanSquare - meanVariance * meanVariance / size);
    double shrinkage =
        spread <= 0 ? 1 : Math.min(1, (meanSquare + meanVariance * meanVariance) / spread);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        covariance[row][column] *= 1 - shrinkage;
      }
      covariance[row][row] += shrinkage * meanVariance;
    }
    return covariance;
  }

  /**
   * Rows that turn the channels into as many uncorrelated signals of unit variance as they hold.
   */
  private static double[][] whitening(Trials trials, double[] centre, Progress progress) {
    int rows = centre.length;
    int samples = trials.time().samples();
    double[][] scatter = new double[rows][rows];
    double[][] moments = new double[samples][rows];
    for (int trial = 0; trial < trials.count(); trial++) {
      float[] values = trials.trial(trial);
      for (int row = 0; row < rows; row++) {
        for (int sample = 0; sample < samples; sample++) {
          moments[sample][row] = values[row * samples + sample] - centre[row];
        }
      }
      Matrices.addGram(moments, scatter, progress);
    }
    Spectrum spectrum = Spectrum.of(Matrices.mirrored(scatter));
    double[] variances = spectrum.values();
    if (!(variances[0] > 0)) {
      throw new Diverged("The training trials are flat.");
    }
    return IntStream.range(0, rows)
        .filter(index -> variances[index] > RANK_TOLERANCE * variances[0])
        .mapToObj(
            index ->
                Arrays.stream(spectrum.vectors()[index])
                    .map(weight -> weight / Math.sqrt(variances[index]))
                    .toArray())
        .toArray(double[][]::new);
  }
}
