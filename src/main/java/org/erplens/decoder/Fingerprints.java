package org.erplens.decoder;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.erplens.data.Epochs;
import org.erplens.data.Trials;
import org.erplens.signal.Whitening;

/**
 * Recognizes trials by their samples, whatever their files are called. A model keeps those of its
 * training trials, to warn when it is tested on them. The samples cannot be recovered from it.
 */
public final class Fingerprints {
  private static final int COMPARISONS = 512;

  private final long[] sorted;

  Fingerprints(long[] hashes) {
    sorted = Arrays.stream(hashes).sorted().distinct().toArray();
  }

  public static Fingerprints of(Trials trials) {
    return new Fingerprints(
        IntStream.range(0, trials.count())
            .boxed()
            .flatMapToLong(trial -> hashes(trials, trial))
            .toArray());
  }

  /** These and the others. */
  public Fingerprints and(Fingerprints others) {
    return new Fingerprints(
        LongStream.concat(Arrays.stream(sorted), Arrays.stream(others.sorted)).toArray());
  }

  /** The numbers of the trials that are among these. */
  public int[] recognize(Trials trials) {
    return IntStream.range(0, trials.count())
        .filter(
            trial -> hashes(trials, trial).anyMatch(hash -> Arrays.binarySearch(sorted, hash) >= 0))
        .toArray();
  }

  long[] hashes() {
    return sorted.clone();
  }

  /**
   * A subject's scale depends on which of its runs are given, so scaled waves get a second hash
   * that ignores it.
   */
  private static LongStream hashes(Trials trials, int index) {
    float[] samples = trials.trial(index);
    int length = trials.time().samples();
    boolean scaled =
        trials instanceof Epochs
            && length >= 32
            && trials.history().stream().anyMatch(step -> step.name().equals("normalize"));
    List<String> checksums = trials.table().columns().get(Whitening.CHECKSUM);
    if (checksums != null && checksums.get(index).matches("[0-9a-f]{12,16}")) {
      return LongStream.of(hash(samples), Long.parseUnsignedLong(checksums.get(index), 16));
    }
    return scaled
        ? LongStream.of(hash(samples), hash(order(samples, length)))
        : LongStream.of(hash(samples));
  }

  /** For fixed pairs of samples, each within one channel, which is the larger. */
  private static float[] order(float[] samples, int length) {
    Random pairs = new Random(0);
    float[] signs = new float[COMPARISONS];
    for (int pair = 0; pair < COMPARISONS; pair++) {
      int row = pairs.nextInt(samples.length / length) * length;
      float first = samples[row + pairs.nextInt(length)];
      signs[pair] = first > samples[row + pairs.nextInt(length)] ? 1 : -1;
    }
    return signs;
  }

  /** Model files store these values, so these formulas must never change. */
  private static long hash(float[] samples) {
    long hash = 0;
    for (float sample : samples) {
      hash = Long.rotateLeft(hash, 27) + Float.floatToRawIntBits(sample);
      hash *= 0x9E3779B97F4A7C15L;
    }
    return hash;
  }
}
