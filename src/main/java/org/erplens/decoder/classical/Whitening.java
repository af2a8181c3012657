package org.erplens.decoder.classical;

import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.Trials;

/** Mixes the rows of trials so that they are uncorrelated and vary alike. */
public final class Whitening {
  private static final double SHRINKAGE = 0.05;

  /** More trials than this add little to a covariance between rows. */
  private static final int MOST_TRIALS = 500;

  /** The inverse square root of the covariance; it is symmetric. */
  private final double[][] matrix;

  private Whitening(double[][] matrix) {
    this.matrix = matrix;
  }

  /** From the covariance of these trials' rows about zero, shrunk towards the identity. */
  public static Whitening of(Trials trials, Progress progress) {
    int rows = trials.rows();
    int used = Math.min(MOST_TRIALS, trials.count());
    double[][] sum = new double[rows][rows];
    for (int pick = 0; pick < used; pick++) {
      float[] trial = trials.trial((int) ((long) pick * trials.count() / used));
      Matrices.addGram(Matrices.transposed(Matrices.rows(trial, rows)), sum, progress);
    }
    double count = (double) used * trials.time().samples();
    double mean =
        IntStream.range(0, rows).mapToDouble(row -> sum[row][row]).average().orElseThrow();
    return new Whitening(
        Spectrum.of(Matrices.mirrored(sum))
            .map(
                value ->
                    mean > 0
                        ? Math.sqrt(count / ((1 - SHRINKAGE) * value + SHRINKAGE * mean))
                        : 1));
  }

  /** A whitened copy of a trial. */
  public float[] apply(float[] trial) {
    return Matrices.flat(Matrices.times(matrix, Matrices.rows(trial, matrix.length)));
  }

  /**
   * For filters of whitened rows, as (filter, row), those that give the same on the rows as they
   * were.
   */
  public float[] into(float[] filters) {
    return Matrices.flat(
        Matrices.times(Matrices.rows(filters, filters.length / matrix.length), matrix));
  }
}
