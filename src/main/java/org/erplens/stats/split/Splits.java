package org.erplens.stats.split;

import java.util.List;
import java.util.function.UnaryOperator;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.Trials;
import org.erplens.data.UserError;

/**
 * All the folds of a cross-validation.
 *
 * @param settings those really used: labels that belong to subjects change the scheme
 * @param acrossSubjects whether every decoder is tested on people whom it has not seen
 * @param step says what was done, for a methods paragraph
 */
public record Splits(SplitSettings settings, List<Fold> folds, boolean acrossSubjects, Step step) {
  public Splits {
    folds = List.copyOf(folds);
  }

  /** Splits the trials that have a class. */
  public static Splits of(Trials trials, SplitSettings settings, long seed, Progress progress) {
    return of(trials, settings, seed, subject -> "", progress);
  }

  /**
   * As above, with refusals that name a file.
   *
   * @param placeOf the files of a subject, or for the empty name those of the whole study
   */
  public static Splits of(
      Trials trials,
      SplitSettings settings,
      long seed,
      UnaryOperator<String> placeOf,
      Progress progress) {
    try {
      return new Splitter(trials, settings, seed, placeOf, progress).split();
    } catch (UserError error) {
      throw error.at(placeOf.apply(""));
    }
  }

  public Scheme scheme() {
    return settings.scheme();
  }
}
