package org.erplens.util;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Exact medians of many floats, several times faster than by partitioning, whose branches cannot be
 * foreseen. It counts the values by their leading bits, and sorts only those near the middle. One
 * thread reuses it.
 */
public final class Medians {
  private static final int BITS = 14;

  private final int[] counts = new int[1 << BITS];

  /** The median of a few values; NaN if there are none. */
  public static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0
        ? Double.NaN
        : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  /** The upper of the middle two, which is always one of the values; NaN if there are none. */
  public static double upperMedian(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }

  /** Of at least one value, and no NaN. */
  public double of(float[] values) {
    count(values);
    int lower = (values.length - 1) / 2;
    int upper = values.length / 2;
    int first = 0;
    int below = 0;
    while (below + counts[first] <= lower) {
      below += counts[first++];
    }
    int last = first;
    int within = counts[first];
    while (below + within <= upper) {
      within += counts[++last];
    }
    float[] middle = inBins(values, first, last, within);
    Arrays.sort(middle);
    return ((double) middle[lower - below] + middle[upper - below]) / 2;
  }

  private void count(float[] values) {
    Arrays.fill(counts, 0);
    for (float value : values) {
      counts[bin(value)]++;
    }
  }

  private static float[] inBins(float[] values, int first, int last, int count) {
    float[] found = new float[count];
    int next = 0;
    for (float value : values) {
      int bin = bin(value);
      if (((bin - first) | (last - bin)) >= 0) {
        found[next++] = value;
      }
    }
    return found;
  }

  /** Rises with the value. */
  private static int bin(float value) {
    int bits = Float.floatToRawIntBits(value);
    return (bits ^ ((bits >> 31) | Integer.MIN_VALUE)) >>> (Integer.SIZE - BITS);
  }
}
