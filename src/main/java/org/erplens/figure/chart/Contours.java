package org.erplens.figure.chart;

import java.awt.geom.Path2D;

/** The lines along which a matrix has one value, by marching squares. */
final class Contours {
  private static final int[] RIGHT = {0, 1, 1, 0, 0};
  private static final int[] DOWN = {0, 0, 1, 1, 0};

  private Contours() {}

  /** The lines in columns and rows, counted from the first cell's corner. */
  static Path2D at(double level, float[] values, int columns) {
    Path2D path = new Path2D.Double();
    for (int cell = 0; cell + columns + 1 < values.length; cell++) {
      boolean open = false;
      for (int side = 0; side < 4 && cell % columns < columns - 1; side++) {
        double from = values[cell + DOWN[side] * columns + RIGHT[side]] - level;
        double to = values[cell + DOWN[side + 1] * columns + RIGHT[side + 1]] - level;
        if (from > 0 != to > 0) {
          double share = from / (from - to);
          int row = cell / columns;
          double x = cell % columns + 0.5 + RIGHT[side] + share * (RIGHT[side + 1] - RIGHT[side]);
          double y = row + 0.5 + DOWN[side] + share * (DOWN[side + 1] - DOWN[side]);
          if (open) {
            path.lineTo(x, y);
          } else {
            path.moveTo(x, y);
          }
          open = !open;
        }
      }
    }
    return path;
  }
}
