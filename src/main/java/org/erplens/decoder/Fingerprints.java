package org.erplens.decoder;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.erplens.data.Trials;

/**
 * Recognizes trials by their samples, whatever their files are called. A model keeps those of its
 * training trials, to warn when it is tested on them. The samples cannot be recovered from it.
 */
public final class Fingerprints {
  private final long[] sorted;

  Fingerprints(long[] hashes) {
    sorted = Arrays.stream(hashes).sorted().distinct().toArray();
  }

  public static Fingerprints of(Trials trials) {
    return new Fingerprints(
        IntStream.range(0, trials.count()).mapToLong(trial -> hash(trials.trial(trial))).toArray());
  }

  /** These and the others. */
  public Fingerprints and(Fingerprints others) {
    return new Fingerprints(
        LongStream.concat(Arrays.stream(sorted), Arrays.stream(others.sorted)).toArray());
  }

  /** The numbers of the trials that are among these. */
  public int[] recognize(Trials trials) {
    return IntStream.range(0, trials.count())
        .filter(trial -> Arrays.binarySearch(sorted, hash(trials.trial(trial))) >= 0)
        .toArray();
  }

  long[] hashes() {
    return sorted.clone();
  }

  /** Model files store these values, so the formula must never change. */
  private static long hash(float[] samples) {
    long hash = 0;
    for (float sample : samples) {
      hash = Long.rotateLeft(hash, 27) + Float.floatToRawIntBits(sample);
      hash *= 0x9E3779B97F4A7C15L;
    }
    return hash;
  }
}
