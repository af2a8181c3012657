package org.erplens.figure.chart;

import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.erplens.data.Position;

/**
 * Interpolates between electrodes on a flat head, by a thin-plate spline. The projection keeps the
 * angle from the vertex as the distance from the centre; the nose points to positive y, and the
 * level of the ears has radius 1.
 */
final class ScalpField {
  private final List<Point2D> electrodes;
  private final DecompositionSolver solver;

  ScalpField(List<Position> positions) {
    electrodes = positions.stream().map(ScalpField::project).toList();
    int count = electrodes.size();
    RealMatrix system = new Array2DRowRealMatrix(count + 3, count + 3);
    for (int row = 0; row < count; row++) {
      double[] terms = terms(electrodes.get(row).getX(), electrodes.get(row).getY());
      system.setRow(row, terms);
      system.setColumn(row, terms);
    }
    // The pseudo-inverse also copes with electrodes in one line or in one place.
    solver = new SingularValueDecomposition(system).getSolver();
  }

  static Point2D project(Position position) {
    double radius = Math.acos(Math.max(-1, Math.min(1, position.z()))) / (Math.PI / 2);
    double angle = Math.atan2(position.y(), position.x());
    return new Point2D.Double(radius * Math.cos(angle), radius * Math.sin(angle));
  }

  List<Point2D> electrodes() {
    return electrodes;
  }

  /** The weights of {@link #terms} that pass through one value for each electrode. */
  double[] weights(double[] values) {
    return solver.solve(new ArrayRealVector(Arrays.copyOf(values, values.length + 3))).toArray();
  }

  /** The spline's basis functions at a point. */
  double[] terms(double x, double y) {
    int count = electrodes.size();
    double[] terms = new double[count + 3];
    for (int electrode = 0; electrode < count; electrode++) {
      double squared = electrodes.get(electrode).distanceSq(x, y);
      terms[electrode] = squared == 0 ? 0 : squared * Math.log(squared);
    }
    terms[count] = 1;
    terms[count + 1] = x;
    terms[count + 2] = y;
    return terms;
  }

  double distanceToNearest(double x, double y) {
    return Math.sqrt(
        electrodes.stream().mapToDouble(point -> point.distanceSq(x, y)).min().orElse(0));
  }
}
