package org.erplens.study.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.erplens.data.Step;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.FoldResult;
import org.erplens.evaluate.align.AlignedFolds;
import org.erplens.runtime.MessageLog;
import org.erplens.study.prepare.LoadedStudy;

/**
 * A study whose folds are all done.
 *
 * @param loaded with only the channels that the decoders saw
 * @param evaluations that of the chosen decoder first
 * @param output the result folder, if there is one
 * @param log every note and warning so far, for the report
 */
public record EvaluatedStudy(
    LoadedStudy loaded, List<Evaluation> evaluations, Optional<Path> output, MessageLog log) {
  /** Those that the folds' trial numbers refer to. */
  public Trials trials() {
    return loaded.trials();
  }

  /** The result folder, for a command that always has one. */
  public Path folder() {
    return output.orElseThrow();
  }

  /**
   * The evaluation of the contender with this name. A recipe's scheme that the data cannot support
   * has none.
   */
  public Optional<Evaluation> evaluation(String name) {
    return evaluations.stream().filter(evaluation -> evaluation.name().equals(name)).findFirst();
  }

  /**
   * For a methods paragraph: the trials' history, then all decoders, all schemes and the scoring.
   */
  public List<Step> steps() {
    List<List<Step>> own = evaluations.stream().map(Evaluation::steps).toList();
    List<Step> steps = new ArrayList<>(trials().history());
    for (int place = 0; place < own.get(0).size(); place++) {
      for (List<Step> list : own) {
        steps.add(withoutRepeats(list.get(place), steps));
      }
    }
    if (evaluations.stream()
        .anyMatch(evaluation -> evaluation.entry().own() instanceof AlignedFolds)) {
      steps.add(AlignedFolds.STEP);
    }
    return steps;
  }

  /** An ensemble describes its members, which may have been described on their own already. */
  private static Step withoutRepeats(Step step, List<Step> earlier) {
    String sentence = step.sentence();
    for (Step other : earlier) {
      sentence = sentence.replace(" " + other.sentence(), "");
    }
    return new Step(step.name(), sentence, step.settings(), step.references());
  }

  /** Refuses to go on if no fold of any decoder counts. */
  void requireScores() {
    if (evaluations.stream().allMatch(evaluation -> Double.isNaN(evaluation.auc()))) {
      Optional<FoldResult> example =
          evaluations.get(0).folds().stream()
              .filter(fold -> fold.status() != FoldResult.Status.OK)
              .findFirst();
      boolean diverged =
          example.filter(fold -> fold.status() == FoldResult.Status.DIVERGED).isPresent();
      throw UserError.of(
              "There is no score, since every fold "
                  + (diverged ? "diverged. " : "lacks a class. ")
                  + example
                      .map(fold -> fold.fold().name() + ": " + fold.reason())
                      .orElse("No subject has test trials of every class."),
              diverged
                  ? "Check the signals, or lower the --learning-rate."
                  : "Choose a --scheme whose folds each hold every class.")
          .at(output.map(Path::toString).orElse(""));
    }
  }
}
