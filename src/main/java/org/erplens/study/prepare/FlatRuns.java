package org.erplens.study.prepare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.io.parse.Faults;
import org.erplens.signal.Channels;
import org.erplens.signal.Cut;
import org.erplens.signal.Dropouts;
import org.erplens.stats.Indices;

/**
 * Leaves out the runs in which a channel is flat that the other runs have. It could not be
 * interpolated, and its zeros would enter every mean over people.
 */
final class FlatRuns {
  /** What rounding leaves of a constant after a filter. */
  private static final double NEARLY_ZERO = 1e-9;

  private FlatRuns() {}

  /** The chosen trials that remain. The others are added to those that were dropped. */
  static int[] leaveOut(Trials trials, int[] chosen, List<Cut.Dropped> dropped, Progress progress) {
    if (!(trials instanceof Epochs epochs)) {
      return chosen;
    }
    TrialTable table = trials.table();
    BitSet lost = new BitSet();
    Set<String> faults = new LinkedHashSet<>();
    // Experiments may differ in their reference, which is flat by its nature.
    for (int[] experiment :
        Indices.groups(chosen, table.column(TrialTable.EXPERIMENT)::get).values()) {
      Collection<int[]> runs =
          Indices.groups(
                  experiment,
                  trial ->
                      Stream.of(TrialTable.SUBJECT, TrialTable.SESSION, TrialTable.RUN)
                          .map(column -> table.column(column).get(trial))
                          .toList())
              .values();
      for (int channel : Channels.eeg(trials.channels())) {
        List<int[]> flat = runs.stream().filter(run -> isFlat(epochs, run, channel)).toList();
        String name = trials.channels().get(channel).name();
        for (int[] run : flat.size() < runs.size() ? flat : List.<int[]>of()) {
          faults.add(name + " of subject " + table.subjects().get(run[0]));
          for (int trial : run) {
            if (!lost.get(trial)) {
              lost.set(trial);
              dropped.add(
                  new Cut.Dropped(
                      table.subjects().get(trial), table.labels().get(trial), "flat at " + name));
            }
          }
        }
      }
    }
    String cause =
        "These channels are flat, and could not be interpolated: " + Faults.some(faults) + ".";
    String remedy =
        "Remove them from all files with --drop-channels, or keep them flat with --bad-channels none.";
    if (2 * lost.cardinality() > chosen.length) {
      throw UserError.of(cause, remedy);
    } else if (!faults.isEmpty()) {
      progress.warn(
          cause
              + " Their runs are left out. --drop-channels would leave out the channels instead.");
    }
    return Arrays.stream(chosen).filter(trial -> !lost.get(trial)).toArray();
  }

  private static boolean isFlat(Epochs epochs, int[] run, int channel) {
    int samples = epochs.time().samples();
    return samples > 1
        && Arrays.stream(run)
            .allMatch(
                trial ->
                    Dropouts.staysWithin(
                        epochs.trial(trial), channel * samples, samples, NEARLY_ZERO));
  }
}
