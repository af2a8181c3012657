package org.erplens.study.prepare;

import java.util.ArrayList;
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
 * Leaves out whole runs and people that would distort a study. Each method gives the trials that
 * remain.
 */
final class LeftOut {
  /** What rounding leaves of a constant after a filter. */
  private static final double NEARLY_ZERO = 1e-9;

  private LeftOut() {}

  /**
   * The runs in which a channel is flat that the other runs have. It could not be interpolated, and
   * its zeros would enter every mean over people.
   */
  static int[] flatRuns(Trials trials, int[] chosen, List<Cut.Dropped> dropped, Progress progress) {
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
              dropped.add(Cut.Dropped.of(table, trial, "flat at " + name));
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

  /**
   * The people who lack a class that their experiment has, if at least as many have them all.
   * Otherwise the classes may be kinds of people.
   */
  static int[] whoLacksAClass(
      TrialTable table, int[] chosen, List<Cut.Dropped> dropped, Progress progress) {
    int[] labels = table.classIndices();
    List<int[]> lost = new ArrayList<>();
    for (int[] experiment :
        Indices.groups(chosen, table.column(TrialTable.EXPERIMENT)::get).values()) {
      int classes = Indices.byClass(experiment, labels).size();
      Collection<int[]> people = Indices.groups(experiment, table.subjects()::get).values();
      List<int[]> lacking =
          people.stream().filter(own -> Indices.byClass(own, labels).size() < classes).toList();
      lost.addAll(2 * lacking.size() <= people.size() ? lacking : List.of());
    }
    if (!lost.isEmpty()) {
      progress.warn(
          "These subjects lack a class, and are left out: "
              + Faults.some(lost.stream().map(own -> table.subjects().get(own[0])).toList())
              + ".");
    }
    int[] gone = Indices.union(lost);
    Arrays.stream(gone)
        .forEach(trial -> dropped.add(Cut.Dropped.of(table, trial, TrialCounts.LACKS_CLASS)));
    return Indices.without(chosen, gone);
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
