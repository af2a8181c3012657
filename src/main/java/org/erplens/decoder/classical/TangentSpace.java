package org.erplens.decoder.classical;

import java.util.List;
import org.erplens.data.Progress;
import org.erplens.stats.Rows;

/**
 * Flattens covariance matrices into vectors whose distances are, near a reference matrix, those of
 * the Riemannian metric.
 *
 * @param whitening the inverse root of the reference
 */
record TangentSpace(double[][] whitening) {
  private static final int MOST_STEPS = 15;

  /** A step this short moves a logit by about a thousandth. */
  private static final double SETTLED = 1e-3;

  /** A tangent space, and the matrices that it was fitted to as vectors in it. */
  record Fitted(TangentSpace space, double[][] vectors) {}

  /** Takes the Riemannian mean of the matrices as the reference. */
  static Fitted fit(List<double[][]> covariances, Progress progress) {
    int size = covariances.get(0).length;
    double[][] mean = new double[size][size];
    covariances.forEach(matrix -> add(mean, 1.0 / covariances.size(), matrix));
    Spectrum reference = Spectrum.of(mean);
    double[][] vectors = new double[covariances.size()][];
    for (int step = 0; ; step++) {
      TangentSpace space =
          new TangentSpace(
              Matrices.rows(Matrices.flat(reference.map(value -> 1 / Math.sqrt(value))), size));
      double[][] towardsMean = new double[size][size];
      for (int index = 0; index < vectors.length; index++) {
        progress.checkCancelled();
        double[][] logarithm = space.logarithm(covariances.get(index));
        vectors[index] = upper(logarithm);
        add(towardsMean, 1.0 / vectors.length, logarithm);
      }
      double[] move = upper(towardsMean);
      if (step == MOST_STEPS || Math.sqrt(Rows.dot(move, move)) < SETTLED) {
        return new Fitted(space, vectors);
      }
      reference =
          Spectrum.of(between(reference.map(Math::sqrt), Spectrum.of(towardsMean).map(Math::exp)));
    }
  }

  double[] vector(double[][] covariance) {
    return upper(logarithm(covariance));
  }

  private double[][] logarithm(double[][] covariance) {
    return Spectrum.of(between(whitening, covariance)).map(Math::log);
  }

  private static double[][] between(double[][] outer, double[][] inner) {
    return Matrices.mirrored(Matrices.times(Matrices.times(outer, inner), outer));
  }

  private static void add(double[][] sum, double factor, double[][] matrix) {
    for (int row = 0; row < sum.length; row++) {
      Rows.addScaled(sum[row], factor, matrix[row]);
    }
  }

  /** The upper triangle, weighted so that the vector is as long as the matrix. */
  private static double[] upper(double[][] matrix) {
    double[] vector = new double[matrix.length * (matrix.length + 1) / 2];
    int at = 0;
    for (int row = 0; row < matrix.length; row++) {
      for (int column = row; column < matrix.length; column++) {
        vector[at++] = matrix[row][column] * (row == column ? 1 : Math.sqrt(2));
      }
    }
    return vector;
  }
}
