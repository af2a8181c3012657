package org.erplens.explain.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.erplens.stats.score.ScoreSheet;
import org.erplens.stats.score.Scores;
import org.erplens.util.Text;

/**
 * Whether a group's result rests on a minority. That few people reach significance on their own
 * does not show it, since a weak effect in everyone looks the same.
 */
final class FewSubjects {
  /**
   * Someone carries the result if they are above chance by this share of the best subject's margin.
   */
  private static final double CARRYING = 1.0 / 3;

  /** The others show next to nothing if their margin is below this share of the carriers'. */
  private static final double NEXT_TO_NOTHING = 0.2;

  /** The z of a one-sided p of 0.001. */
  private static final double CLEAR = 3.09;

  private static final double LEVEL = 0.05;
  private static final double STRICT_LEVEL = 0.01;

  private FewSubjects() {}

  static Check check(ScoreSheet sheet) {
    List<Scores> all = sheet.scored();
    if (all.size() < 2) {
      return Question.FEW_SUBJECTS.untested(
          all.isEmpty()
              ? "No subject has trials of every class."
              : "There is only one subject, so the result holds for that person alone.");
    }
    List<Scores> found = sheet.found();
    double best = all.stream().mapToDouble(Scores::auc).max().orElseThrow() - 0.5;
    List<Scores> carriers =
        found.stream().filter(one -> one.auc() - 0.5 >= CARRYING * best).toList();
    List<Scores> others = all.stream().filter(one -> !carriers.contains(one)).toList();
    String evidence =
        "The decoder is above chance in "
            + found.size()
            + " of "
            + all.size()
            + " subjects by their own test, and over subjects "
            + Text.probability(sheet.pOverSubjects())
            + ".";
    boolean apart =
        !carriers.isEmpty()
            && carriers.size() < others.size()
            && margin(others) < NEXT_TO_NOTHING * margin(carriers)
            && margin(others) < CLEAR * error(others)
            && heterogeneity(all) <= STRICT_LEVEL;
    boolean unproven = 2 * found.size() < all.size() && sheet.pOverSubjects() > LEVEL;
    if (!apart && unproven && sheet.overall().pValue() > STRICT_LEVEL) {
      return Question.FEW_SUBJECTS.untested(
          "There is no group result that a few subjects could be driving. " + evidence);
    }
    return Question.FEW_SUBJECTS.answered(
        !apart && !unproven,
        evidence
            + ((apart || unproven) && !carriers.isEmpty()
                ? " The AUC is "
                    + Text.fixed(0.5 + margin(carriers), 2)
                    + " in "
                    + carriers.stream().map(Scores::name).collect(Collectors.joining(", "))
                    + ", and "
                    + Text.fixed(0.5 + margin(others), 2)
                    + " in the others."
                : ""));
  }

  /**
   * The p of Cochran's Q: whether the subjects differ by more than their trials' noise explains.
   */
  private static double heterogeneity(List<Scores> subjects) {
    double[] areas = subjects.stream().mapToDouble(Scores::auc).toArray();
    double[] weights =
        subjects.stream().mapToDouble(one -> Math.pow(error(List.of(one)), -2)).toArray();
    double mean = new Mean().evaluate(areas, weights);
    double q =
        IntStream.range(0, areas.length)
            .mapToDouble(at -> weights[at] * Math.pow(areas[at] - mean, 2))
            .sum();
    return Gamma.regularizedGammaQ((areas.length - 1) / 2.0, q / 2);
  }

  private static double margin(List<Scores> subjects) {
    return subjects.stream().mapToDouble(Scores::auc).average().orElseThrow() - 0.5;
  }

  /** Of the mean AUC at chance: Mann and Whitney's variance, doubled as folds share their luck. */
  private static double error(List<Scores> subjects) {
    double variance = 0;
    for (Scores one : subjects) {
      double share =
          (double) Arrays.stream(one.confusion()[0]).sum()
              / Arrays.stream(one.confusion()).flatMapToLong(Arrays::stream).sum();
      variance += 2 / (12 * one.trials() * share * (1 - share));
    }
    return Math.sqrt(variance) / subjects.size();
  }
}
