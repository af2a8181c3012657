package org.erplens.stats;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Scaleograms;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;

/** Knows which trials were recorded when, and so which of them share samples. */
public final class TimeLines {
  /** Few experiments show stimuli faster than this. */
  private static final double FASTEST_SECONDS = 0.1;

  /** Without onsets, a gap takes at most one in so many trials of a run. */
  private static final int LARGEST_GAP_DIVISOR = 20;

  private static final double ROUNDING = 1e-6;

  private final int[] line;

  /** In window lengths: trials of one line overlap if their places differ by less than 1. */
  private final double[] place;

  private int assumedNeighbours = -1;

  /** A scaleogram's window includes the signal that its wavelets met on either side. */
  public TimeLines(Trials trials) {
    this(
        trials.table(),
        trials.time().durationSeconds()
            + (trials instanceof Scaleograms scaleograms ? 2 * scaleograms.reachSeconds() : 0));
  }

  public TimeLines(TrialTable table, double windowSeconds) {
    line = new int[table.size()];
    place = new double[table.size()];
    double[] onsets = table.numbers(TrialTable.ONSET);
    List<List<String>> keys =
        Stream.of(TrialTable.EXPERIMENT, TrialTable.SUBJECT, TrialTable.SESSION, TrialTable.RUN)
            .map(table::column)
            .toList();
    int number = 0;
    for (int[] run :
        Indices.groups(
                IntStream.range(0, table.size()).toArray(),
                trial -> keys.stream().map(column -> column.get(trial)).toList())
            .values()) {
      boolean known = Arrays.stream(run).allMatch(trial -> Double.isFinite(onsets[trial]));
      int neighbours =
          Math.min(
              (int) Math.ceil(windowSeconds / FASTEST_SECONDS - ROUNDING),
              run.length / LARGEST_GAP_DIVISOR);
      if (!known) {
        assumedNeighbours = Math.max(assumedNeighbours, neighbours);
      }
      for (int index = 0; index < run.length; index++) {
        line[run[index]] = number;
        place[run[index]] = known ? onsets[run[index]] / windowSeconds : index / (neighbours + 0.5);
      }
      number++;
    }
  }

  /** Whether every trial has an onset. */
  public boolean onsetsKnown() {
    return assumedNeighbours < 0;
  }

  /**
   * For a run without onsets: how many trials on each side are taken to overlap a trial, at most.
   */
  public int assumedNeighbours() {
    return assumedNeighbours;
  }

  /** A number that the trials of one run share. */
  int line(int trial) {
    return line[trial];
  }

  /** The trials of each run, by onset. */
  public Collection<int[]> runs() {
    return Indices.groups(inOrder(IntStream.range(0, line.length).toArray()), this::line).values();
  }

  /** The trials run by run, and by onset within a run. */
  public int[] inOrder(int[] trials) {
    return Arrays.stream(trials)
        .boxed()
        .sorted(this::compare)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The candidates whose windows touch no window of a held-out trial. */
  public int[] clearOf(int[] candidates, int[] heldOut) {
    Map<Integer, double[]> taken = new HashMap<>();
    Indices.groups(heldOut, this::line)
        .forEach(
            (run, trials) ->
                taken.put(
                    run,
                    Arrays.stream(trials).mapToDouble(trial -> place[trial]).sorted().toArray()));
    return Arrays.stream(candidates)
        .filter(
            trial -> {
              double[] places = taken.get(line[trial]);
              if (places == null) {
                return true;
              }
              int found = Arrays.binarySearch(places, place[trial] - 1 - ROUNDING);
              int next = found >= 0 ? found : -found - 1;
              return next == places.length || places[next] > place[trial] + 1 + ROUNDING;
            })
        .toArray();
  }

  /** The most later trials, among these, that share samples with any one of them. */
  public int reach(int[] trials) {
    int[] order = inOrder(trials);
    int most = 0;
    int first = 0;
    for (int last = 0; last < order.length; last++) {
      while (line[order[first]] != line[order[last]]
          || place[order[last]] - place[order[first]] >= 1 - ROUNDING) {
        first++;
      }
      most = Math.max(most, last - first);
    }
    return most;
  }

  private int compare(int first, int second) {
    if (line[first] != line[second]) {
      return Integer.compare(line[first], line[second]);
    }
    int byPlace = Double.compare(place[first], place[second]);
    return byPlace != 0 ? byPlace : Integer.compare(first, second);
  }
}
