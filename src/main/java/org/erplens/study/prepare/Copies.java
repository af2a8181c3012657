package org.erplens.study.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.stats.Subjects;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** Finds trials that occur twice, which no scheme can keep out of each other's folds. */
final class Copies {
  private static final int HASHED_SAMPLES = 64;

  /** Compares all samples but hashes only a few, so that a large study is hardly read. */
  private record Samples(float[] values) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Samples samples && Arrays.equals(values, samples.values);
    }

    @Override
    public int hashCode() {
      int hash = 0;
      for (int at = 0; at < values.length; at += 1 + values.length / HASHED_SAMPLES) {
        hash = 31 * hash + Float.floatToIntBits(values[at]);
      }
      return hash;
    }
  }

  private Copies() {}

  /** Warns of any, and names the subjects of the first pair. */
  static void warn(Trials trials, Progress progress) {
    int planes = trials.planes().size() / Math.max(1, trials.count());
    Map<List<Samples>, Integer> seen = new HashMap<>();
    List<int[]> pairs = new ArrayList<>();
    for (int trial = 0; trial < trials.count(); trial++) {
      Integer earlier =
          seen.putIfAbsent(
              trials.planes().subList(trial * planes, (trial + 1) * planes).stream()
                  .map(Samples::new)
                  .toList(),
              trial);
      if (earlier != null) {
        pairs.add(new int[] {earlier, trial});
      }
    }
    if (!pairs.isEmpty()) {
      List<String> subjects = Subjects.names(trials.table());
      progress.warn(
          "The input has exact copies of "
              + Text.count(pairs.size(), "trial")
              + ", the first in "
              + Arrays.stream(pairs.get(0))
                  .mapToObj(subjects::get)
                  .distinct()
                  .collect(Collectors.joining(" and "))
              + ". A decoder that is tested on a copy of its training trial scores too high; check that no recording is there twice.");
    } else if (trials instanceof Epochs epochs) {
      SharedTrials.warn(epochs, progress);
    }
  }
}
