package org.erplens.decoder.classical;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.erplens.data.Progress;
import org.erplens.decoder.Diverged;
import org.erplens.stats.Rows;

/**
 * The few products that the classical decoders spend their time in. A matrix is an array of rows.
 */
final class Matrices {
  /** So many rows stay in the cache while every row of the result passes over them. */
  private static final int BLOCK = 32;

  private Matrices() {}

  /** The sum of each row's outer product with itself. */
  static double[][] gram(double[][] rows, Progress progress) {
    double[][] sum = new double[rows[0].length][rows[0].length];
    addGram(rows, sum, progress);
    return mirrored(sum);
  }

  /**
   * Adds the lower triangle of {@link #gram}. The inner loop has the form that the JVM turns into
   * vector instructions, which EJML's loops over one flat array do not.
   */
  static void addGram(double[][] rows, double[][] sum, Progress progress) {
    double[] zeros = new double[sum.length];
    for (int start = 0; start < rows.length; start += BLOCK) {
      progress.checkCancelled();
      int end = Math.min(rows.length, start + BLOCK);
      for (int line = 0; line < sum.length; line++) {
        for (int row = start; row < end; row += 4) {
          addFour(
              sum[line],
              line,
              rows[row],
              row + 1 < end ? rows[row + 1] : zeros,
              row + 2 < end ? rows[row + 2] : zeros,
              row + 3 < end ? rows[row + 3] : zeros);
        }
      }
    }
  }

  /** Copies the lower triangle to the upper, in place. */
  static double[][] mirrored(double[][] square) {
    for (int row = 0; row < square.length; row++) {
      for (int column = 0; column < row; column++) {
        square[column][row] = square[row][column];
      }
    }
    return square;
  }

  static double[][] transposed(double[][] rows) {
    double[][] columns = new double[rows[0].length][rows.length];
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < columns.length; column++) {
        columns[column][row] = rows[row][column];
      }
    }
    return columns;
  }

  static double[][] times(double[][] left, double[][] right) {
    double[][] product = new double[left.length][right[0].length];
    for (int row = 0; row < left.length; row++) {
      for (int inner = 0; inner < right.length; inner++) {
        Rows.addScaled(product[row], left[row][inner], right[inner]);
      }
    }
    return product;
  }

  static double[] meanRow(double[][] rows) {
    double[] mean = new double[rows[0].length];
    for (double[] row : rows) {
      Rows.addScaled(mean, 1.0 / rows.length, row);
    }
    return mean;
  }

  /** The covariance of the rows, as signals over time. */
  static double[][] covariance(double[][] signals) {
    int samples = signals[0].length;
    double[][] centred = new double[signals.length][samples];
    double[][] covariance = new double[signals.length][signals.length];
    for (int row = 0; row < signals.length; row++) {
      double sum = 0;
      for (double value : signals[row]) {
        sum += value;
      }
      Arrays.fill(centred[row], -sum / samples);
      Rows.addScaled(centred[row], 1, signals[row]);
      for (int other = 0; other <= row; other++) {
        covariance[row][other] = Rows.dot(centred[row], centred[other]) / samples;
      }
    }
    return mirrored(covariance);
  }

  /** New rows, each less the given one. */
  static double[][] minus(double[][] rows, double[] centre) {
    double[][] moved = new double[rows.length][];
    for (int row = 0; row < rows.length; row++) {
      moved[row] = rows[row].clone();
      Rows.addScaled(moved[row], -1, centre);
    }
    return moved;
  }

  /** Solves {@code matrix x = b} for each row b; the matrix is symmetric and positive definite. */
  static double[][] solve(double[][] matrix, double[][] sides) {
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(matrix.length);
    if (!solver.setA(new DMatrixRMaj(matrix))) {
      throw new Diverged("The covariance of the training trials has no inverse.");
    }
    DMatrixRMaj solution = new DMatrixRMaj(matrix.length, sides.length);
    solver.solve(new DMatrixRMaj(transposed(sides)), solution);
    return transposed(rows(solution));
  }

  /** The rows end to end, as a decoder's state keeps them. */
  static float[] flat(double[]... rows) {
    float[] values = new float[rows.length * rows[0].length];
    for (int index = 0; index < values.length; index++) {
      values[index] = (float) rows[index / rows[0].length][index % rows[0].length];
      if (!Float.isFinite(values[index])) {
        throw new Diverged("The fitted weights are not finite.");
      }
    }
    return values;
  }

  /** The reverse of {@link #flat}; also how a trial becomes a matrix. */
  static double[][] rows(float[] values, int count) {
    int width = values.length / count;
    double[][] rows = new double[count][width];
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < width; column++) {
        rows[row][column] = values[row * width + column];
      }
    }
    return rows;
  }

  static double[][] rows(DMatrixRMaj matrix) {
    return IntStream.range(0, matrix.numRows)
        .mapToObj(
            row ->
                Arrays.copyOfRange(matrix.data, row * matrix.numCols, (row + 1) * matrix.numCols))
        .toArray(double[][]::new);
  }

  private static void addFour(
      double[] sum, int line, double[] a, double[] b, double[] c, double[] d) {
    double fromA = a[line];
    double fromB = b[line];
    double fromC = c[line];
    double fromD = d[line];
    for (int index = 0; index <= line; index++) {
      sum[index] += (fromA * a[index] + fromB * b[index]) + (fromC * c[index] + fromD * d[index]);
    }
  }
}
