package org.erplens.explain.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.explain.Explanation;
import org.erplens.stats.score.Predicted;
import org.erplens.stats.score.ScoreSheet;
import org.erplens.stats.score.Scores;
import org.erplens.stats.split.Fold;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.SplitSettings;
import org.erplens.stats.split.Splits;
import org.erplens.util.Text;

/** A decoder that tells nothing apart has nothing to explain. */
public final class AboveChance {
  private static final Question QUESTION = Question.CHANCE;

  /** Stricter than usual, since all else rests on it. */
  private static final double LEVEL = 0.01;

  /** About as low as a test on a hundred trials can go. */
  private static final double WEAK_LEVEL = 0.05;

  private static final String NO_AUC =
      "No set of test trials holds every class, so there is no AUC.";

  private AboveChance() {}

  /**
   * Judges the scores of trials that the decoder was not trained on: first in all, then by subject.
   */
  public static List<Check> of(ScoreSheet sheet) {
    return List.of(of(sheet.overall(), sheet.scored().size() > 1), FewSubjects.check(sheet));
  }

  private static Check of(Scores scores, boolean group) {
    if (Double.isNaN(scores.auc()) || Double.isNaN(scores.pValue())) {
      return QUESTION.untested(NO_AUC);
    }
    String evidence =
        "The AUC on unseen trials is "
            + Text.fixed(scores.auc(), 3)
            + ", where chance is 0.5 ("
            + Text.probability(scores.pValue())
            + (group ? " in a test that holds for these subjects only" : "")
            + "; this check requires p ≤ "
            + LEVEL
            + ").";
    if (scores.pValue() > LEVEL) {
      return QUESTION.answered(
          scores.pValue() > WEAK_LEVEL ? Check.Answer.NO : Check.Answer.UNCLEAR, evidence);
    }
    List<String> doubtful =
        scores.pairs().entrySet().stream()
            .filter(pair -> scores.pairs().size() > 1 && !(pair.getValue().low() > 0.5))
            .map(pair -> pair.getKey() + ", " + pair.getValue().text())
            .toList();
    return doubtful.isEmpty()
        ? QUESTION.answered(true, evidence)
        : QUESTION.answered(
            Check.Answer.UNCLEAR,
            evidence
                + " But the 95% interval includes chance for "
                + String.join("; ", doubtful)
                + ".");
  }

  /** Scores the trials of an explanation by a single decoder, and judges them. */
  public static List<Check> of(Explanation explanation, int threads, Progress progress) {
    int[] labels = explanation.trials().table().classIndices();
    int[] tested = IntStream.range(0, labels.length).filter(trial -> labels[trial] >= 0).toArray();
    if (Arrays.stream(tested).map(trial -> labels[trial]).distinct().count()
        < explanation.classes().size()) {
      return List.of(QUESTION.untested(NO_AUC));
    }
    Splits once =
        new Splits(
            SplitSettings.of(Scheme.HOLDOUT),
            List.of(new Fold(1, 1, "all", new int[0], new int[0], tested)),
            false,
            new Step("split", ""));
    Predicted predicted =
        new Predicted(
            tested,
            Arrays.stream(tested)
                .mapToObj(trial -> explanation.probabilities()[trial])
                .toArray(double[][]::new));
    return of(
        ScoreSheet.of(
            explanation.trials(),
            once,
            List.of(predicted),
            explanation.settings().seed(),
            threads,
            progress));
  }

  /** The answer for trials of which some were trained on, where even noise scores well. */
  public static List<Check> trainedOn(int seen, int all) {
    return List.of(
        QUESTION.untested(
            "The decoder was trained on "
                + seen
                + " of these "
                + all
                + " trials, and on those it would score well even with meaningless labels. Check it on other trials, or use analyze."));
  }

  /** One line for a map that has had no other check than this one. */
  public static String brief(Check chance) {
    return switch (chance.answer()) {
      case YES, HARMLESS ->
          "The decoder is above chance on these trials. The map has had no other check.";
      case UNCLEAR, INCONCLUSIVE ->
          "The decoder is not clearly above chance on these trials, so the map may show noise.";
      case NO -> "The decoder is at chance on these trials, so the map may show nothing but noise.";
      case NOT_TESTED ->
          "These trials cannot tell whether the decoder is above chance. The map is unchecked.";
    };
  }
}
