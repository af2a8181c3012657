package org.erplens.study.prepare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;

/**
 * Finds runs that hold the same trials at different stages of processing, whatever their names.
 * Filters, another reference or ICA change every sample, but seldom whether the difference of two
 * channels rises or falls.
 */
final class SharedTrials {
  private static final int WORDS = 4;
  private static final int PLACES = WORDS * Long.SIZE;
  private static final double LAG_SECONDS = 0.04;
  private static final int PROBES = 8;
  // Unrelated trials differ in half of the places, and in fewer if they share a rhythm or a large
  // ERP.
  private static final int MOST_DIFFERENT = PLACES / 4;
  private static final int LEAST_LEAD = PLACES / 8;

  private SharedTrials() {}

  /** Warns of the first run of which most trials are in another too. */
  static void warn(Epochs epochs, Progress progress) {
    TrialTable table = epochs.table();
    Map<List<String>, List<Integer>> runs = new LinkedHashMap<>();
    for (int trial = 0; trial < epochs.count(); trial++) {
      runs.computeIfAbsent(
              List.of(
                  table.subjects().get(trial),
                  table.column(TrialTable.SESSION).get(trial),
                  table.column(TrialTable.RUN).get(trial)),
              run -> new ArrayList<>())
          .add(trial);
    }
    if (runs.size() < 2 || epochs.time().samples() < 2) {
      return;
    }
    long[][] rises =
        epochs.planes().stream().map(plane -> rises(plane, epochs.time())).toArray(long[][]::new);
    for (Map.Entry<List<String>, List<Integer>> run : runs.entrySet()) {
      progress.checkCancelled();
      List<Integer> own = run.getValue();
      Map<List<String>, Integer> matches = new HashMap<>();
      for (int probe = 0; probe < PROBES && own.size() >= PROBES; probe++) {
        int trial = own.get(probe * own.size() / PROBES);
        int bound = Math.min(MOST_DIFFERENT, nearest(rises, trial, own) - LEAST_LEAD);
        for (Map.Entry<List<String>, List<Integer>> other : runs.entrySet()) {
          if (nearest(rises, trial, other.getValue()) <= bound
              && matches.merge(other.getKey(), 1, Integer::sum) == PROBES / 2) {
            progress.warn(
                "The trials of "
                    + name(run.getKey())
                    + " are nearly the same as those of "
                    + name(other.getKey())
                    + ", as if one recording were there at two stages of processing. A decoder would be tested on its training trials; give only one of the files.");
            return;
          }
        }
      }
    }
  }

  private static long[] rises(float[] plane, TimeAxis time) {
    int samples = time.samples();
    int channels = plane.length / samples;
    int lag = (int) Math.max(1, Math.min(samples / 2, Math.round(LAG_SECONDS * time.rateHz())));
    long[] bits = new long[WORDS];
    for (int place = 0; place < PLACES; place++) {
      int sample = (int) ((long) place * (samples - lag) / PLACES);
      int one = place % channels * samples + sample;
      int other = (place + 1) % channels * samples + sample;
      if (plane[one + lag] - plane[one] > (channels == 1 ? 0 : plane[other + lag] - plane[other])) {
        bits[place / Long.SIZE] |= 1L << (place % Long.SIZE);
      }
    }
    return bits;
  }

  /** In how many places a trial differs from the most alike of some others. */
  private static int nearest(long[][] rises, int trial, List<Integer> others) {
    int least = PLACES;
    for (int other : others) {
      int differences = 0;
      for (int word = 0; word < WORDS; word++) {
        differences += Long.bitCount(rises[trial][word] ^ rises[other][word]);
      }
      least = other == trial ? least : Math.min(least, differences);
    }
    return least;
  }

  private static String name(List<String> run) {
    return "subject "
        + run.get(0)
        + (run.get(1).isEmpty() ? "" : ", session " + run.get(1))
        + ", run "
        + run.get(2);
  }
}
