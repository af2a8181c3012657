package org.erplens.stats.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.erplens.stats.Hypotheses;
import org.erplens.stats.Rows;

/**
 * The test of one effect, by type III sums of squares.
 *
 * @param parts its factors, or a covariate with factors
 * @param pCorrected by Greenhouse and Geisser's epsilon; the degrees of freedom are not
 * @param generalizedEta that of Olejnik and Algina, with every factor taken as manipulated
 */
public record Anova(
    List<String> parts,
    int df1,
    int df2,
    double f,
    double p,
    double epsilon,
    double pCorrected,
    double partialEta,
    double generalizedEta) {
  /** Such as "group:class". */
  public String effect() {
    return String.join(":", parts);
  }

  /** Every effect on a measure, which has a value for each row of the design. */
  public static List<Anova> of(Model model, double[] values) {
    List<Model.Term> terms = model.terms();
    Map<List<double[]>, List<double[]>> errors = new LinkedHashMap<>();
    for (Model.Term term : terms) {
      errors.computeIfAbsent(
          term.contrasts(),
          contrasts ->
              contrasts.stream()
                  .map(weights -> Model.residuals(model.scores(values, weights), term.basis()))
                  .toList());
    }
    double allErrors = errors.values().stream().mapToDouble(Anova::squares).sum();
    double rounding =
        1e-20
            * model.rows.stream()
                .flatMapToInt(Arrays::stream)
                .mapToDouble(row -> values[row] * values[row])
                .sum();
    List<Anova> tests = new ArrayList<>();
    for (Model.Term term : terms.subList(1, terms.size())) {
      List<double[]> residuals = Objects.requireNonNull(errors.get(term.contrasts()));
      double error = squares(residuals);
      double effect =
          products(
              term.own(),
              term.contrasts().stream().map(weights -> model.scores(values, weights)).toList());
      int df1 = term.freedom();
      int df2 = model.errorFreedom() * residuals.size();
      double f = error > rounding ? effect / df1 / (error / df2) : Double.NaN;
      double epsilon =
          residuals.size() == 1
              ? 1
              : error * error / (residuals.size() * products(residuals, residuals));
      tests.add(
          new Anova(
              term.parts(),
              df1,
              df2,
              f,
              Hypotheses.upperTail(f, df1, df2),
              epsilon,
              Hypotheses.upperTail(f, epsilon * df1, epsilon * df2),
              Double.isNaN(f) ? f : effect / (effect + error),
              Double.isNaN(f) ? f : effect / (effect + allErrors)));
    }
    return tests;
  }

  private static double squares(List<double[]> columns) {
    return columns.stream().mapToDouble(column -> Rows.dot(column, column)).sum();
  }

  /** The sum of the squared products of each of some columns with each of others. */
  private static double products(List<double[]> some, List<double[]> others) {
    return some.stream()
        .flatMapToDouble(
            one -> others.stream().mapToDouble(other -> Math.pow(Rows.dot(one, other), 2)))
        .sum();
  }
}
