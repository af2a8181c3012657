package org.erplens.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.erplens.data.Trials;
import org.erplens.decoder.Decoder;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.FoldResult;
import org.erplens.stats.split.Fold;

/**
 * One decoder and the trials that it is to explain.
 *
 * @param fold its number in a cross-validation, or 0
 * @param decoder gives the decoder anew, so that those of all folds need not be in memory at once
 * @param baselineTrials gives the trials that baselines are made from
 * @param members trial numbers, rising
 * @param scale what its attributions are divided by
 * @param joint whether its decoder also learned from the training trials of other subjects' folds
 */
public record Part(
    int fold,
    Supplier<Decoder> decoder,
    Supplier<Trials> baselineTrials,
    int[] members,
    double scale,
    boolean joint) {
  /**
   * Each tested trial with the first decoder that held it out, and that decoder's training trials.
   * Calibration is taken out of the attributions: its scale varies by chance from fold to fold, and
   * is near zero for a subject at chance, so it would let a few folds decide every mean map.
   */
  static List<Part> heldOut(Trials trials, Evaluation evaluation) {
    BitSet taken = new BitSet();
    List<Part> parts = new ArrayList<>();
    for (FoldResult result : evaluation.folds()) {
      Fold fold = result.fold();
      int[] members = Arrays.stream(fold.test()).filter(trial -> !taken.get(trial)).toArray();
      if (result.predicted() && members.length > 0) {
        Arrays.stream(members).forEach(taken::set);
        parts.add(
            new Part(
                fold.number(),
                () -> result.decoder().orElseThrow(),
                () -> trials.select(fold.training()),
                members,
                result.scale(),
                evaluation.entry().spec().kind().learnsAcrossSubjects()));
      }
    }
    return parts;
  }

  /** This part, with its trials numbered by their place among the given ones. */
  Part within(int[] numbers) {
    return withMembers(
        Arrays.stream(members).map(trial -> Arrays.binarySearch(numbers, trial)).toArray());
  }

  Part withMembers(int[] others) {
    return new Part(fold, decoder, baselineTrials, others, scale, joint);
  }
}
