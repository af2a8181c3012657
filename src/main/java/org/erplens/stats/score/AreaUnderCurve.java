package org.erplens.stats.score;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The AUC, millions of times over: only the smaller class is sorted, the other is looked up in it
 * without a branch, and nothing is allocated. Not for several threads.
 */
public final class AreaUnderCurve {
  private final int[] sorted;
  private final int[] keys;
  private final int[] places;

  public AreaUnderCurve(int mostTrials) {
    sorted = new int[2 * mostTrials + 2];
    keys = new int[mostTrials];
    places = new int[mostTrials];
  }

  /** For a single use: the chance that a trial of side 1 outscores one of side 0. */
  public static double of(int[] sides, double[] scores) {
    int[] once = new int[sides.length];
    Arrays.fill(once, 1);
    return new Ranking(IntStream.range(0, sides.length).toArray(), scores).auc(sides, once, 1, 0);
  }

  /** The chance that a score of the first range exceeds one of the second, with ties as half. */
  public double of(float[] scores, int from, int to, int otherFrom, int otherTo) {
    int count = to - from;
    if (count > otherTo - otherFrom) {
      return 1 - of(scores, otherFrom, otherTo, from, to);
    }
    for (int index = 0; index < count; index++) {
      sorted[index] = key(scores[from + index]);
    }
    Arrays.sort(sorted, 0, count);
    int top = Integer.highestOneBit(count);
    Arrays.fill(sorted, count, 2 * top, Integer.MAX_VALUE);
    int others = otherTo - otherFrom;
    for (int index = 0; index < others; index++) {
      keys[index] = key(scores[otherFrom + index]);
      places[index] = 0;
    }
    for (int step = top; step > 0; step >>= 1) {
      halve(step, others);
    }
    long twiceBeaten = 0;
    for (int index = 0; index < others; index++) {
      int beyond = places[index];
      while (beyond < count && sorted[beyond] == keys[index]) {
        beyond++;
      }
      twiceBeaten += places[index] + beyond;
    }
    return 1 - twiceBeaten / (2.0 * count * others);
  }

  /**
   * One step of every key's binary search. Within one search, each step would wait for the last.
   */
  private void halve(int step, int count) {
    for (int index = 0; index < count; index++) {
      places[index] += step & (int) (((long) sorted[places[index] + step - 1] - keys[index]) >> 63);
    }
  }

  /** A whole number that sorts as the score does; adding zero makes -0 equal to 0. */
  private static int key(float score) {
    int bits = Float.floatToRawIntBits(score + 0f);
    return bits ^ ((bits >> 31) & Integer.MAX_VALUE);
  }
}
