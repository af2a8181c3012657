package org.erplens.stats.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.erplens.stats.Estimate;
import org.erplens.stats.Hypotheses;
import org.erplens.stats.Rows;

/**
 * The difference between the estimated means of two levels of a factor, as emmeans gives it.
 *
 * @param at the levels of other factors at which it is taken; the rest are averaged over
 * @param pHolm corrected over the contrasts of this factor at levels of the same other factors
 * @param g the difference over the levels' pooled deviation within groups, with Hedges' correction
 */
public record LevelContrast(
    String factor,
    String level,
    String reference,
    Map<String, String> at,
    Estimate difference,
    double t,
    int freedom,
    double p,
    double pHolm,
    double g) {
  /** Every pair of levels of every factor: overall, and at the levels of the other factors. */
  public static List<LevelContrast> of(Model model, double[] values) {
    List<LevelContrast> all = new ArrayList<>();
    for (Factor factor : model.factors) {
      for (List<Factor> fixed :
          Factor.subsets(model.factors.stream().filter(other -> !other.equals(factor)).toList())) {
        List<LevelContrast> family = new ArrayList<>();
        for (Map<String, String> at : Factor.combinations(fixed)) {
          for (int first = 0; first < factor.levels().size(); first++) {
            for (String level : factor.levels().subList(first + 1, factor.levels().size())) {
              family.add(of(model, values, factor, level, factor.levels().get(first), at));
            }
          }
        }
        double[] corrected =
            Hypotheses.holm(family.stream().mapToDouble(LevelContrast::p).toArray());
        for (int index = 0; index < corrected.length; index++) {
          LevelContrast one = family.get(index);
          all.add(
              new LevelContrast(
                  one.factor,
                  one.level,
                  one.reference,
                  one.at,
                  one.difference,
                  one.t,
                  one.freedom,
                  one.p,
                  corrected[index],
                  one.g));
        }
      }
    }
    return all;
  }

  private static LevelContrast of(
      Model model,
      double[] values,
      Factor factor,
      String level,
      String reference,
      Map<String, String> at) {
    Map<String, String> one = Factor.with(at, factor.name(), level);
    Map<String, String> other = Factor.with(at, factor.name(), reference);
    double[] weights = model.weights(one);
    double[] scores = model.scores(values, one);
    double[] first = model.residualsWithinGroups(scores);
    double[] second = model.residualsWithinGroups(model.scores(values, other));
    if (factor.between()) {
      Rows.addScaled(weights, -1, model.weights(other));
    } else {
      Rows.addScaled(scores, -1, model.scores(values, other));
    }
    double[] residuals = Model.residuals(scores, model.basis());
    int freedom = model.errorFreedom();
    double difference = Rows.dot(weights, scores);
    double error = Math.sqrt(Rows.dot(weights, weights) * Rows.dot(residuals, residuals) / freedom);
    double margin = Estimate.standardErrors(freedom + 1) * error;
    int spare = model.people() - model.groups();
    double deviation = Math.sqrt((Rows.dot(first, first) + Rows.dot(second, second)) / 2 / spare);
    double rounding = 1e-10 * Math.abs(Rows.dot(model.weights(one), model.scores(values, one)));
    double t = error > rounding ? difference / error : Double.NaN;
    return new LevelContrast(
        factor.name(),
        level,
        reference,
        at,
        new Estimate(difference, difference - margin, difference + margin),
        t,
        freedom,
        Hypotheses.upperTail(t * t, 1, freedom),
        Double.NaN,
        deviation > rounding ? (1 - 3.0 / (4 * spare - 1)) * difference / deviation : Double.NaN);
  }
}
