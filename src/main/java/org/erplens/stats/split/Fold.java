package org.erplens.stats.split;

import java.util.SplittableRandom;

/**
 * One split of the trials. The arrays hold trial numbers, rising; do not write to them.
 *
 * @param number counts from 1 through all subjects and repeats
 * @param repeat counts from 1
 * @param name for people, such as "S1, block 2"
 * @param validation trials that the scheme itself sets aside; mostly none, and a decoder that wants
 *     some then takes them from the training trials
 */
public record Fold(
    int number, int repeat, String name, int[] training, int[] validation, int[] test) {
  /** The seed of whatever is random in this fold, given that of the study. */
  public long seed(long studySeed) {
    return new SplittableRandom(new SplittableRandom(studySeed).nextLong() + number).nextLong();
  }
}
