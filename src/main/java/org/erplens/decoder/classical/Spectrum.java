package org.erplens.decoder.classical;

import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.erplens.decoder.Diverged;
import org.erplens.stats.Rows;

/** The eigenvalues of a symmetric matrix, falling, with its eigenvectors as rows. */
record Spectrum(double[] values, double[][] vectors) {
  static Spectrum of(double[][] symmetric) {
    int size = symmetric.length;
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    DMatrixRMaj matrix = new DMatrixRMaj(symmetric);
    if (MatrixFeatures_DDRM.hasUncountable(matrix) || !eigen.decompose(matrix)) {
      throw new Diverged("A covariance of the trials has no eigenvalues.");
    }
    double[] values = new double[size];
    double[][] vectors = new double[size][];
    for (int found = 0; found < size; found++) {
      double value = eigen.getEigenvalue(found).real;
      int at = found;
      for (; at > 0 && values[at - 1] < value; at--) {
        values[at] = values[at - 1];
        vectors[at] = vectors[at - 1];
      }
      values[at] = value;
      vectors[at] = eigen.getEigenVector(found).data;
    }
    return new Spectrum(values, vectors);
  }

  /** The matrix with the function applied to its eigenvalues, such as its root or its logarithm. */
  double[][] map(DoubleUnaryOperator function) {
    double[][] result = new double[values.length][values.length];
    for (int index = 0; index < values.length; index++) {
      double value = function.applyAsDouble(values[index]);
      for (int row = 0; row < values.length; row++) {
        Rows.addScaled(result[row], value * vectors[index][row], vectors[index]);
      }
    }
    return result;
  }
}
