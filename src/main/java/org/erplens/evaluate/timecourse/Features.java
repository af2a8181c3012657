package org.erplens.evaluate.timecourse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Scaleograms;
import org.erplens.data.Trials;

/**
 * Some channels of labelled trials. A cell is what has a decoder of its own: a time, or in a
 * scaleogram a frequency and a time.
 *
 * @param labels each trial's class, which need not be the one in the trials' table
 */
record Features(Trials trials, int[] labels, int[] channels) {
  static Features of(Trials trials, int[] labels) {
    return new Features(trials, labels, IntStream.range(0, trials.channels().size()).toArray());
  }

  Features only(int[] chosen) {
    return new Features(trials, labels, chosen);
  }

  int classes() {
    return trials.table().classes().size();
  }

  int cells() {
    return trials.rows() / trials.channels().size() * trials.time().samples();
  }

  /** The given trials of each class. */
  int[][] byClass(int[] members) {
    return IntStream.range(0, classes())
        .mapToObj(label -> Arrays.stream(members).filter(trial -> labels[trial] == label).toArray())
        .toArray(int[][]::new);
  }

  /** Copies consecutive cells into one row for each channel: cell after cell, trial after trial. */
  void gather(int[] members, int firstCell, int count, float[][] rows) {
    boolean apart = trials instanceof Scaleograms;
    List<float[]> planes = trials.planes();
    int all = trials.channels().size();
    int cells = cells();
    for (int place = 0; place < members.length; place++) {
      for (int feature = 0; feature < channels.length; feature++) {
        float[] plane =
            planes.get(apart ? members[place] * all + channels[feature] : members[place]);
        int start = firstCell + (apart ? 0 : channels[feature] * cells);
        float[] row = rows[feature];
        for (int cell = 0; cell < count; cell++) {
          row[cell * members.length + place] = plane[start + cell];
        }
      }
    }
  }
}
