package org.erplens.decoder.network;

import java.util.stream.IntStream;

/**
 * All that is random in one pass of one network. It is drawn beforehand from the fit's own
 * generator, since libtorch's is shared by all threads and fits side by side would not repeat.
 *
 * @param order the trials by number
 * @param starts for each of them, where its window starts in a row with margins
 * @param masks for each step and then each dropout layer, where its mask starts in {@link
 *     DropoutMasks}
 */
record Draws(int[] order, int[] starts, int[] masks) {
  /** Every trial once, in order and as it is. */
  static Draws none(int trials) {
    return new Draws(IntStream.range(0, trials).toArray(), new int[trials], new int[0]);
  }
}
