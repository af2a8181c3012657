package org.erplens.explain;

import org.erplens.data.TimeAxis;

/** The time that divides a wave's area, which noise moves far less than it moves a peak. */
public final class FractionalArea {
  private FractionalArea() {}

  /**
   * The time in seconds by which this fraction of the area has gone by. Only what lies on the side
   * of the sign counts, and each sample stands for half a sample's time to either side. NaN if
   * there is no such area.
   *
   * @param first the window's first sample, as {@code last} is its last
   */
  public static double latency(
      double[] course, TimeAxis time, int first, int last, int sign, double fraction) {
    double left = 0;
    for (int sample = first; sample <= last; sample++) {
      left += fraction * Math.max(0, sign * course[sample]);
    }
    for (int sample = first; left > 0 && sample <= last; sample++) {
      double area = Math.max(0, sign * course[sample]);
      if (area >= left) {
        return time.seconds(sample) + (left / area - 0.5) / time.rateHz();
      }
      left -= area;
    }
    return Double.NaN;
  }
}
