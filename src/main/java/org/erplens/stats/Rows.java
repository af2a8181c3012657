package org.erplens.stats;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Arithmetic on rows of numbers, in loops of the form that the JVM makes fast. */
public final class Rows {
  private Rows() {}

  /** Adds a multiple of the values to the sum, in place. */
  public static void addScaled(double[] sum, double factor, double[] values) {
    for (int index = 0; index < sum.length; index++) {
      sum[index] += factor * values[index];
    }
  }

  public static double dot(double[] first, double[] second) {
    // Four sums, since each addition to one would wait for the last.
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int index = 0;
    for (; index + 3 < first.length; index += 4) {
      a += first[index] * second[index];
      b += first[index + 1] * second[index + 1];
      c += first[index + 2] * second[index + 2];
      d += first[index + 3] * second[index + 3];
    }
    for (; index < first.length; index++) {
      a += first[index] * second[index];
    }
    return (a + b) + (c + d);
  }

  /** As {@link #largest(double[])}, among so many places whose values are computed. */
  public static int largest(int count, IntToDoubleFunction value) {
    return largest(IntStream.range(0, count).mapToDouble(value).toArray());
  }

  /** The place of the largest value; the first, if several are equal. */
  public static int largest(double[] values) {
    int best = 0;
    for (int index = 1; index < values.length; index++) {
      best = values[index] > values[best] ? index : best;
    }
    return best;
  }
}
