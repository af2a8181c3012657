package org.erplens.figure.chart;

/** A matrix on a finer grid. Each value stays at the middle of its cell. */
public final class Bilinear {
  private Bilinear() {}

  /** The matrix of so many columns, row after row, with {@code across} by {@code down} cells. */
  public static float[] resized(float[] values, int columns, int across, int down) {
    int rows = values.length / columns;
    float[] fine = new float[across * down];
    for (int y = 0; y < down; y++) {
      double row = place(y, down, rows);
      int upper = ((int) row) * columns;
      int lower = Math.min(rows - 1, (int) row + 1) * columns;
      for (int x = 0; x < across; x++) {
        double column = place(x, across, columns);
        int left = (int) column;
        int right = Math.min(columns - 1, left + 1);
        fine[y * across + x] =
            (float)
                between(
                    between(values[upper + left], values[upper + right], column - left),
                    between(values[lower + left], values[lower + right], column - left),
                    row - (int) row);
      }
    }
    return fine;
  }

  private static double place(int pixel, int pixels, int cells) {
    return Math.max(0, Math.min(cells - 1, (pixel + 0.5) * cells / pixels - 0.5));
  }

  private static double between(double from, double to, double share) {
    return share == 0 ? from : from + share * (to - from);
  }
}
