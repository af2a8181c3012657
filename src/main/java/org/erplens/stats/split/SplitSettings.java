package org.erplens.stats.split;

import org.erplens.data.UserError;

/**
 * How trials are to be split.
 *
 * @param folds for blocks, kfold and subject-folds
 * @param testShare for the hold-out schemes
 * @param column for leave-value-out
 * @param balanceFirst whether each subject's classes are cut to the size of the smallest before
 *     splitting, which balances the test trials too
 */
public record SplitSettings(
    Scheme scheme, int folds, int repeats, double testShare, String column, boolean balanceFirst) {
  public SplitSettings {
    if (folds < 2 || repeats < 1 || !(testShare > 0 && testShare < 1)) {
      throw UserError.of(
          "The trials cannot be split like this.",
          "Give at least 2 --folds, at least 1 for --repeats, and a --test-share above 0 and below 1.");
    }
    if (scheme == Scheme.LEAVE_VALUE_OUT && column.isBlank()) {
      throw UserError.of(
          "The scheme leave-value-out needs a column of the trial table.",
          "Name it with --leave-out.");
    }
  }

  /** Five folds, or a fifth held out, once. */
  public static SplitSettings of(Scheme scheme) {
    return new SplitSettings(scheme, 5, 1, 0.2, "", false);
  }

  public SplitSettings withScheme(Scheme other) {
    return new SplitSettings(other, folds, repeats, testShare, column, balanceFirst);
  }
}
