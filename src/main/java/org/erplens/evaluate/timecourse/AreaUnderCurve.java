package org.erplens.evaluate.timecourse;

import java.util.Arrays;

/**
 * The AUC, millions of times over: only the smaller class is sorted, the other is looked up in it
 * without a branch, and nothing is allocated. Not for several threads.
 */
final class AreaUnderCurve {
  private final int[] sorted;

  AreaUnderCurve(int mostTrials) {
    sorted = new int[2 * mostTrials + 2];
  }

  /** The chance that a score of the first range exceeds one of the second, with ties as half. */
  double of(float[] scores, int from, int to, int otherFrom, int otherTo) {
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
    long twiceBeaten = 0;
    for (int index = otherFrom; index < otherTo; index++) {
      long key = key(scores[index]);
      int below = below(key, top);
      twiceBeaten += below + (sorted[below] == key ? below(key + 1, top) : below);
    }
    return 1 - twiceBeaten / (2.0 * count * (otherTo - otherFrom));
  }

  private int below(long key, int top) {
    int found = 0;
    for (int step = top; step > 0; step >>= 1) {
      found += step & (int) ((sorted[found + step - 1] - key) >> 63);
    }
    return found;
  }

  /** A whole number that sorts as the score does; adding zero makes -0 equal to 0. */
  private static int key(float score) {
    int bits = Float.floatToRawIntBits(score + 0f);
    return bits ^ ((bits >> 31) & Integer.MAX_VALUE);
  }
}
