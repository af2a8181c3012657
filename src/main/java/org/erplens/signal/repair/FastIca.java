package org.erplens.signal.repair;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.erplens.data.Progress;

/**
 * Symmetric FastICA within the leading principal components. Directions without variance, which an
 * average reference or an interpolation leaves, are never whitened.
 *
 * @param unmixing components by channels; each component has unit variance
 * @param mixing channels by components
 */
record FastIca(SimpleMatrix unmixing, SimpleMatrix mixing) {
  static final String REFERENCE =
      "Hyvärinen A, Oja E (2000). Independent component analysis: algorithms and applications. Neural Networks 13(4-5):411-430.";

  private static final double LEAST_VARIANCE_SHARE = 1e-8;
  private static final int FEWEST_ITERATIONS = 20;
  private static final int MOST_ITERATIONS = 200;
  private static final double TOLERANCE = 1e-5;

  /** Nearly Gaussian components have no direction to settle on, so they are not waited for. */
  private static final double LEAST_CONTRAST = 0.03;

  /**
   * Always gives the same result for the same data.
   *
   * @param centred one row per channel, with mean zero
   */
  static FastIca fit(DMatrixRMaj centred, int mostComponents, Progress progress) {
    DMatrixRMaj covariance =
        CommonOps_DDRM.multTransB(1.0 / centred.numCols, centred, centred, null);
    SimpleSVD<SimpleMatrix> principal = SimpleMatrix.wrap(covariance).svd();
    double[] variances = principal.getSingularValues();
    double[] deviations =
        Arrays.stream(variances)
            .filter(variance -> variance > LEAST_VARIANCE_SHARE * variances[0])
            .limit(mostComponents)
            .map(Math::sqrt)
            .toArray();
    SimpleMatrix axes = principal.getU().cols(0, deviations.length);
    SimpleMatrix whitening = SimpleMatrix.diag(deviations).invert().mult(axes.transpose());
    SimpleMatrix rotation =
        rotation(whitening.mult(SimpleMatrix.wrap(centred)).getDDRM(), progress);
    return new FastIca(
        rotation.mult(whitening),
        axes.mult(SimpleMatrix.diag(deviations)).mult(rotation.transpose()));
  }

  int components() {
    return unmixing.numRows();
  }

  private static SimpleMatrix rotation(DMatrixRMaj white, Progress progress) {
    int count = white.numRows;
    SimpleMatrix rotation = SimpleMatrix.identity(count);
    DMatrixRMaj sources = new DMatrixRMaj(count, white.numCols);
    for (int iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
      progress.checkCancelled();
      CommonOps_DDRM.mult(rotation.getDDRM(), white, sources);
      double[] derivatives =
          IntStream.range(0, count).mapToDouble(row -> squash(sources, row)).toArray();
      SimpleMatrix step =
          SimpleMatrix.wrap(CommonOps_DDRM.multTransB(1.0 / white.numCols, sources, white, null))
              .minus(SimpleMatrix.diag(derivatives).mult(rotation));
      SimpleSVD<SimpleMatrix> parts = step.svd();
      SimpleMatrix next = parts.getU().mult(parts.getV().transpose());
      SimpleMatrix contrast = step.mult(rotation.transpose());
      SimpleMatrix agreement = next.mult(rotation.transpose());
      rotation = next;
      if (iteration >= FEWEST_ITERATIONS
          && IntStream.range(0, count)
              .allMatch(
                  row ->
                      Math.abs(contrast.get(row, row)) < LEAST_CONTRAST
                          || 1 - Math.abs(agreement.get(row, row)) < TOLERANCE)) {
        break;
      }
    }
    return rotation;
  }

  /**
   * Puts a row through u / sqrt(1 + u²), shaped like tanh but cheaper, and gives the mean
   * derivative.
   */
  private static double squash(DMatrixRMaj sources, int row) {
    double derivative = 0;
    double[] values = sources.data;
    for (int index = row * sources.numCols; index < (row + 1) * sources.numCols; index++) {
      double factor = 1 / Math.sqrt(1 + values[index] * values[index]);
      values[index] *= factor;
      derivative += factor * factor * factor;
    }
    return derivative / sources.numCols;
  }
}
