package org.erplens.evaluate.timecourse;

import org.erplens.data.UserError;
import org.erplens.signal.events.Selection;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.SplitSettings;
import org.erplens.util.Text;

/**
 * How the classes are decoded in time.
 *
 * @param generalize whether each time's decoder is also tested at every other time
 * @param searchlight whether each channel is also decoded with its neighbours alone
 * @param trainOn the trials that may train a decoder
 * @param testOn the trials that may test one
 * @param average the trials in each pseudo-trial; 1 decodes single trials
 * @param iterations how often pseudo-trials are drawn anew in each fold
 * @param permutations how often the labels are shuffled for the test against chance; with 0, the
 *     subjects are tested instead
 */
public record TimecourseSettings(
    SplitSettings splits,
    boolean generalize,
    boolean searchlight,
    Selection trainOn,
    Selection testOn,
    int average,
    int iterations,
    int permutations,
    long seed) {
  /** Single trials on five purged blocks of each subject. */
  public static final TimecourseSettings DEFAULT =
      new TimecourseSettings(
          SplitSettings.of(Scheme.BLOCKS), false, false, Selection.ALL, Selection.ALL, 1, 10, 0, 1);

  /** With fewer, no p value can reach 0.05. */
  private static final int FEWEST_PERMUTATIONS = 19;

  public TimecourseSettings {
    if (average < 1 || iterations < 1) {
      throw UserError.of(
          "Pseudo-trials cannot be made like this.",
          "Give at least 1 for --average and for --iterations.");
    } else if (permutations != 0 && permutations < FEWEST_PERMUTATIONS) {
      throw UserError.of(
          "With " + Text.count(permutations, "permutation") + " no cluster can be significant.",
          "Give --permutations 200 or more, or 0 to test across subjects.");
    }
  }

  public TimecourseSettings withSplits(SplitSettings other) {
    return new TimecourseSettings(
        other, generalize, searchlight, trainOn, testOn, average, iterations, permutations, seed);
  }

  public TimecourseSettings withGeneralize(boolean wanted) {
    return new TimecourseSettings(
        splits, wanted, searchlight, trainOn, testOn, average, iterations, permutations, seed);
  }

  public TimecourseSettings withSearchlight(boolean wanted) {
    return new TimecourseSettings(
        splits, generalize, wanted, trainOn, testOn, average, iterations, permutations, seed);
  }

  public TimecourseSettings withAverage(int trials, int draws) {
    return new TimecourseSettings(
        splits, generalize, searchlight, trainOn, testOn, trials, draws, permutations, seed);
  }

  public TimecourseSettings withPermutations(int count) {
    return new TimecourseSettings(
        splits, generalize, searchlight, trainOn, testOn, average, iterations, count, seed);
  }

  public TimecourseSettings withSeed(long other) {
    return new TimecourseSettings(
        splits, generalize, searchlight, trainOn, testOn, average, iterations, permutations, other);
  }
}
