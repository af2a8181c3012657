package org.erplens.decoder.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.stats.Rows;

/**
 * Linear discriminant analysis as scikit-learn's {@code solver="lsqr", shrinkage="auto"}: each
 * class's covariance is shrunk by Ledoit and Wolf's rule on standardized features, and they are
 * averaged by the classes' shares.
 *
 * @param weights one row per class, to apply to features less their mean over all trials
 */
record Discriminant(double[][] weights, double[] biases) {
  /**
   * Keeps the covariance invertible when the rule finds no shrinkage, as it does for two trials.
   */
  private static final double LEAST_SHRINKAGE = 1e-9;

  static Discriminant fit(
      double[][] features, int[] labels, int classes, boolean equalPriors, Progress progress) {
    int size = features[0].length;
    boolean wide = size > features.length;
    double[] centre = Matrices.meanRow(features);
    double[][] means = new double[classes][];
    double[] logPriors = new double[classes];
    double[] diagonal = new double[size];
    // The covariance less that diagonal: itself, or when wide as rows whose Gram matrix it is.
    double[][] covariance = new double[wide ? 0 : size][size];
    List<double[]> factor = new ArrayList<>();
    for (int label = 0; label < classes; label++) {
      int wanted = label;
      double[][] members =
          IntStream.range(0, labels.length)
              .filter(trial -> labels[trial] == wanted)
              .mapToObj(trial -> features[trial])
              .toArray(double[][]::new);
      double share = (double) members.length / labels.length;
      logPriors[label] = equalPriors ? 0 : Math.log(share);
      means[label] = Matrices.meanRow(members);
      double[][] standard = Matrices.minus(members, means[label]);
      double[] scales = standardize(standard, means[label]);
      double[][] gram = Matrices.gram(wide ? Matrices.transposed(standard) : standard, progress);
      double meanVariance =
          IntStream.range(0, gram.length).mapToDouble(at -> gram[at][at]).sum()
              / members.length
              / size;
      double shrinkage = shrinkage(standard, gram, meanVariance);
      double kept = share * (1 - shrinkage) / members.length;
      for (int feature = 0; feature < size; feature++) {
        diagonal[feature] +=
            share
                * Math.max(shrinkage * meanVariance, LEAST_SHRINKAGE)
                * scales[feature]
                * scales[feature];
        for (int other = 0; !wide && other < size; other++) {
          covariance[feature][other] +=
              kept * gram[feature][other] * scales[feature] * scales[other];
        }
      }
      for (int trial = 0; wide && trial < standard.length; trial++) {
        double[] row = standard[trial];
        Arrays.setAll(row, feature -> row[feature] * scales[feature] * Math.sqrt(kept));
        factor.add(row);
      }
    }
    double[][] offsets = Matrices.minus(means, centre);
    for (int feature = 0; feature < covariance.length; feature++) {
      covariance[feature][feature] += diagonal[feature];
    }
    double[][] weights =
        wide
            ? solveWide(factor.toArray(double[][]::new), diagonal, offsets, progress)
            : Matrices.solve(covariance, offsets);
    double[] biases = new double[classes];
    Arrays.setAll(biases, label -> logPriors[label] - Rows.dot(weights[label], offsets[label]) / 2);
    // What all classes share changes no probability, and would only blur their explanations.
    double meanBias = Arrays.stream(biases).average().orElseThrow();
    return new Discriminant(
        Matrices.minus(weights, Matrices.meanRow(weights)),
        Arrays.stream(biases).map(bias -> bias - meanBias).toArray());
  }

  /**
   * Divides each centred feature by its deviation, which it returns; a constant one is left alone.
   */
  private static double[] standardize(double[][] centred, double[] means) {
    double[] scales = new double[means.length];
    for (double[] row : centred) {
      for (int feature = 0; feature < row.length; feature++) {
        scales[feature] += row[feature] * row[feature];
      }
    }
    for (int feature = 0; feature < scales.length; feature++) {
      double deviation = Math.sqrt(scales[feature] / centred.length);
      scales[feature] = deviation > 1e-11 * Math.abs(means[feature]) ? deviation : 1;
    }
    for (double[] row : centred) {
      for (int feature = 0; feature < row.length; feature++) {
        row[feature] /= scales[feature];
      }
    }
    return scales;
  }

  /** Ledoit and Wolf's intensity. The Gram matrices of rows and of columns have the same norm. */
  private static double shrinkage(double[][] rows, double[][] gram, double meanVariance) {
    double count = rows.length;
    double squaredNorm =
        Arrays.stream(gram).mapToDouble(row -> Rows.dot(row, row)).sum() / (count * count);
    double fourthMoment =
        Arrays.stream(rows).mapToDouble(row -> Math.pow(Rows.dot(row, row), 2)).sum() / count;
    double error = (fourthMoment - squaredNorm) / count;
    double distance = squaredNorm - rows[0].length * meanVariance * meanVariance;
    return error <= 0 || distance <= 0 ? 0 : Math.min(1, error / distance);
  }

  /** Woodbury's identity, which needs a matrix only as large as the number of trials. */
  private static double[][] solveWide(
      double[][] factor, double[] diagonal, double[][] sides, Progress progress) {
    double[] roots = Arrays.stream(diagonal).map(Math::sqrt).toArray();
    double[][] scaled = divided(sides, roots);
    double[][] rows = divided(factor, roots);
    double[][] columns = Matrices.transposed(rows);
    double[][] inner = Matrices.gram(columns, progress);
    for (int trial = 0; trial < inner.length; trial++) {
      inner[trial][trial]++;
    }
    double[][] explained =
        Matrices.times(Matrices.solve(inner, Matrices.times(scaled, columns)), rows);
    for (int side = 0; side < sides.length; side++) {
      Rows.addScaled(scaled[side], -1, explained[side]);
    }
    return divided(scaled, roots);
  }

  private static double[][] divided(double[][] rows, double[] divisors) {
    double[][] result = new double[rows.length][divisors.length];
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < divisors.length; column++) {
        result[row][column] = rows[row][column] / divisors[column];
      }
    }
    return result;
  }
}
