package org.erplens.explain.check;

import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Epochs;
import org.erplens.data.TrialTable;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.signal.Channels;
import org.erplens.stats.Subjects;
import org.erplens.stats.TimeLines;
import org.erplens.util.Text;

/**
 * Whether the classes differ before the stimulus, or an effect is the high-pass's echo of a wave.
 */
final class BeforeStimulus {
  /**
   * Earlier stimuli within so many seconds are allowed for. The second is for orders so regular
   * that those within the first give the class away; only a slow sequence can then still be tested.
   */
  private static final double[] REACH_SECONDS = {2.2, 1.4};

  /** With less of the class's variance left, the earlier stimuli all but give the class away. */
  private static final double LEAST_VARIANCE_LEFT = 0.2;

  private static final int LAGS_WITHOUT_ONSETS = 2;
  private static final int FEWEST_TRIALS_PER_LAG = 10;

  /** An effect is the filter's if the gentler one leaves less than this share of it. */
  private static final double LEAST_LEFT = 1.0 / 3;

  private static final double ONE_SIDED_1_PERCENT = 2.326;

  private BeforeStimulus() {}

  /** Judges one class. A difference counts from {@code least}, in the unit of the waves. */
  static Check check(ControlTrials controls, String name, double least) {
    Epochs before = controls.before();
    if (before == null) {
      return Question.BEFORE_STIMULUS.untested(
          "The data hold too little time before the stimulus. Give continuous recordings, or epochs that start earlier.");
    }
    int[] rows = rows(before);
    int bins = before.time().samples();
    int[] eeg = Channels.eeg(before.channels());
    for (double reach : REACH_SECONDS) {
      double[][] earlier = earlierClasses(controls.input().table(), reach);
      ClassTest test =
          ClassTest.of(
                  before.table(),
                  name,
                  before::trial,
                  trial -> earlier[rows[trial]],
                  LEAST_VARIANCE_LEFT)
              .orElse(null);
      if (test == null) {
        continue;
      }
      String allowing =
          earlier[0].length == 0 ? "" : ", allowing for the responses to earlier stimuli";
      int[] differing =
          Arrays.stream(eeg)
              .flatMap(channel -> IntStream.range(channel * bins, (channel + 1) * bins))
              .filter(cell -> test.p(cell, eeg.length * bins) <= ClassTest.LEVEL)
              .toArray();
      if (differing.length == 0) {
        return Question.BEFORE_STIMULUS.answered(
            true,
            "No difference was found in the "
                + Math.round(1000 * before.time().durationSeconds())
                + " ms before the stimulus"
                + allowing
                + ".");
      }
      int cell = test.strongest(differing);
      double size = test.along(cell)[cell];
      return Question.BEFORE_STIMULUS.answered(
          size < least,
          "Around "
              + Peak.milliseconds(before.time(), cell % bins)
              + " ms the classes already differ by "
              + Check.size(size, before)
              + " at "
              + before.channels().get(cell / bins).name()
              + " ("
              + Text.probability(test.p(cell, eeg.length * bins))
              + allowing
              + ")"
              + (size < least ? ", which is small beside the effect." : "."));
    }
    return Question.BEFORE_STIMULUS.untested(
        "There are too few trials, or the earlier stimuli predict the class, so the responses to them cannot be separated from a difference before this stimulus.");
  }

  /**
   * If the decoder's filter or baseline made the difference at a channel and peak, the evidence.
   */
  static Optional<String> echo(
      ControlTrials controls, Epochs erps, String name, Peak peak, int channel) {
    if (!(controls.input() instanceof Epochs input) || !input.unit().equals(erps.unit())) {
      return Optional.empty();
    }
    int[] rows = rows(erps);
    Peak window = peak.moved(input.time(), erps.time());
    return ClassTest.of(
            erps.table(),
            name,
            trial -> {
              float decoded =
                  (float)
                      Maps.topography(input, input.trial(rows[trial]), peak.first(), peak.last())[
                          channel];
              float gentle =
                  (float)
                      Maps.topography(erps, erps.trial(trial), window.first(), window.last())[
                          channel];
              return new float[] {decoded, gentle, decoded - gentle};
            })
        .filter(test -> test.difference(1) / test.difference(0) < LEAST_LEFT)
        .filter(test -> Math.signum(test.difference(0)) * test.z(2) > ONE_SIDED_1_PERCENT)
        .map(
            test ->
                "At "
                    + input.channels().get(channel).name()
                    + ", "
                    + peak.window(input.time())
                    + ", the decoder's input differs by "
                    + Check.size(test.difference(0), input)
                    + " but the ERPs by "
                    + Check.size(test.difference(1), input)
                    + ", so the high-pass or the baseline makes that difference.");
  }

  static int[] rows(Epochs epochs) {
    return epochs.table().column(ControlTrials.ROW).stream().mapToInt(Integer::parseInt).toArray();
  }

  /** For each trial, whether the one before it, the one before that and so on was of each class. */
  private static double[][] earlierClasses(TrialTable table, double reachSeconds) {
    int[] labels = table.classIndices();
    double[] onsets = table.numbers(TrialTable.ONSET);
    TimeLines time = new TimeLines(table, reachSeconds);
    Collection<int[]> runs = time.runs();
    double[] intervals =
        runs.stream()
            .flatMapToDouble(
                run ->
                    IntStream.range(1, run.length)
                        .mapToDouble(at -> onsets[run[at]] - onsets[run[at - 1]]))
            .filter(seconds -> seconds > 0)
            .toArray();
    double interval = StatUtils.percentile(intervals, 25);
    int lags =
        Math.min(
            Double.isNaN(interval) ? LAGS_WITHOUT_ONSETS : (int) (reachSeconds / interval),
            table.size() / Subjects.groups(table).size() / FEWEST_TRIALS_PER_LAG);
    int others = table.classes().size() - 1;
    double[][] earlier = new double[table.size()][lags * others];
    for (int[] run : runs) {
      for (int at = 0; at < run.length; at++) {
        for (int lag = 1; lag <= Math.min(lags, at); lag++) {
          int label = labels[run[at - lag]];
          if (label > 0 && !(onsets[run[at]] - onsets[run[at - lag]] > 2 * reachSeconds)) {
            earlier[run[at]][(lag - 1) * others + label - 1] = 1;
          }
        }
      }
    }
    return earlier;
  }
}
