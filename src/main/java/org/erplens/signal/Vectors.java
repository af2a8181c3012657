package org.erplens.signal;

/** Arithmetic on rows of samples, in place where it changes them. */
public final class Vectors {
  private Vectors() {}

  public static double mean(double[] values, int from, int to) {
    double sum = 0;
    for (int index = from; index < to; index++) {
      sum += values[index];
    }
    return sum / (to - from);
  }

  public static void subtract(double[] values, double level) {
    for (int index = 0; index < values.length; index++) {
      values[index] -= level;
    }
  }

  public static void addScaled(float[] sum, float[] term, float weight) {
    for (int index = 0; index < sum.length; index++) {
      sum[index] += weight * term[index];
    }
  }
}
