package org.erplens.stats;

/**
 * The Cholesky factor of a covariance, for the thousands of small systems that decoding in time
 * solves. Unlike EJML's, it reads only the lower triangle, works in place, and passes over a
 * direction without variance, such as the one that an average reference removes.
 */
public final class Cholesky {
  private final double[][] lower;

  /** Takes over the matrix, of which only the lower triangle counts. */
  public Cholesky(double[][] covariance) {
    lower = covariance;
    for (int row = 0; row < lower.length; row++) {
      double[] line = lower[row];
      forward(line, row);
      double pivot = line[row] - dot(line, line, row);
      // The diagonal holds reciprocals, so that 0 switches a direction off.
      line[row] = pivot > 1e-14 * line[row] ? 1 / Math.sqrt(pivot) : 0;
    }
  }

  /**
   * The inverse of the factor times the values, which makes such noise white. They may be only the
   * first few.
   */
  public double[] whiten(double[] values) {
    double[] white = values.clone();
    forward(white, white.length);
    return white;
  }

  /** The inverse of the covariance times the values. */
  public double[] solve(double[] values) {
    return weights(whiten(values));
  }

  /** The weights on the values that equal these weights on the whitened values. */
  public double[] weights(double[] white) {
    double[] solution = white.clone();
    for (int row = solution.length - 1; row >= 0; row--) {
      double[] line = lower[row];
      double known = solution[row] * line[row];
      solution[row] = known;
      for (int column = 0; column < row; column++) {
        solution[column] -= known * line[column];
      }
    }
    return solution;
  }

  private void forward(double[] values, int count) {
    for (int row = 0; row < count; row++) {
      values[row] = (values[row] - dot(lower[row], values, row)) * lower[row][row];
    }
  }

  private static double dot(double[] first, double[] second, int count) {
    double even = 0;
    double odd = count % 2 == 1 ? first[count - 1] * second[count - 1] : 0;
    for (int index = 0; index + 1 < count; index += 2) {
      even += first[index] * second[index];
      odd += first[index + 1] * second[index + 1];
    }
    return even + odd;
  }
}
