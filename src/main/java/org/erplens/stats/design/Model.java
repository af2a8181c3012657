package org.erplens.stats.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.simple.SimpleMatrix;
import org.erplens.stats.Indices;
import org.erplens.stats.Rows;

/**
 * The linear model of a design, over the people who have a value in each of their cells. It is the
 * one that afex fits: factors between people are fully crossed, covariates are centred and added,
 * and each of these terms is crossed with all factors within people.
 */
public final class Model {
  /**
   * One effect: a term between people crossed with a term within them.
   *
   * @param parts its covariate or factors; none for the grand mean
   * @param basis orthonormal columns over people that span the model, those of the effect last
   * @param betweenFreedom how many of them are the effect's
   * @param contrasts orthonormal weights over the cells within a person
   */
  record Term(
      List<String> parts, List<double[]> basis, int betweenFreedom, List<double[]> contrasts) {
    String name() {
      return String.join(":", parts);
    }

    int freedom() {
      return betweenFreedom * contrasts.size();
    }

    List<double[]> own() {
      return basis.subList(basis.size() - betweenFreedom, basis.size());
    }

    List<double[]> rest() {
      return basis.subList(0, basis.size() - betweenFreedom);
    }
  }

  final List<Factor> factors;
  final List<Map<String, String>> cells;

  /** For each person, the design's row of each of the cells. */
  final List<int[]> rows = new ArrayList<>();

  private final Design design;
  private final List<Factor> between;
  private final List<Factor> within;
  private final List<String> leftOut = new ArrayList<>();
  private final Map<List<String>, List<double[]>> columns = new LinkedHashMap<>();

  private Model(Design design, IntPredicate known) {
    this.design = design;
    List<String> classes = design.classesOf(known);
    factors = design.factorsOf(known);
    between = factors.stream().filter(Factor::between).toList();
    within = factors.stream().filter(one -> !one.between()).toList();
    cells = Factor.combinations(within);
    Indices.groups(
            IntStream.range(0, design.rows().size())
                .filter(row -> classes.contains(design.rows().get(row).label()))
                .toArray(),
            row -> design.rows().get(row).person().name())
        .forEach(
            (person, own) -> {
              if (Arrays.stream(own).allMatch(known)) {
                rows.add(own);
              } else {
                leftOut.add(person);
              }
            });
    List<Map<String, String>> groups =
        rows.stream().map(own -> design.rows().get(own[0]).cell()).toList();
    Factor.subsets(between).forEach(term -> columns.put(names(term), coded(term, groups)));
    for (int index = 0; index < design.covariates().size(); index++) {
      int at = index;
      double[] values =
          rows.stream()
              .mapToDouble(own -> design.rows().get(own[0]).person().covariates().get(at))
              .toArray();
      double mean = StatUtils.mean(values);
      double size = Arrays.stream(values).map(Math::abs).max().orElse(0) + Double.MIN_NORMAL;
      columns.put(
          List.of(design.covariates().get(at)),
          List.of(Arrays.stream(values).map(value -> (value - mean) / size).toArray()));
    }
  }

  /**
   * The model of a measure, in the classes that have it; empty if too few people do.
   *
   * @param known whether a row of the design has a value
   */
  public static Optional<Model> of(Design design, IntPredicate known) {
    Model model = new Model(design, known);
    return model.errorFreedom() > 0
            && orthonormal(model.allColumns()).size() == model.allColumns().size()
        ? Optional.of(model)
        : Optional.empty();
  }

  /** The people who lack a value in one of their cells. */
  public List<String> leftOut() {
    return List.copyOf(leftOut);
  }

  public int people() {
    return rows.size();
  }

  int errorFreedom() {
    return rows.size() - allColumns().size();
  }

  /** Every effect, and first the grand mean. */
  List<Term> terms() {
    List<String> order =
        Stream.concat(design.covariates().stream(), names(factors).stream()).toList();
    List<Term> terms = new ArrayList<>();
    for (List<Factor> inner : Factor.subsets(within)) {
      List<double[]> contrasts = orthonormal(coded(inner, cells));
      columns.forEach(
          (outer, own) ->
              terms.add(
                  new Term(
                      order.stream()
                          .filter(name -> outer.contains(name) || names(inner).contains(name))
                          .toList(),
                      orthonormal(
                          Stream.concat(
                                  allColumns().stream().filter(column -> !own.contains(column)),
                                  own.stream())
                              .toList()),
                      own.size(),
                      contrasts)));
    }
    return terms;
  }

  /**
   * The weight of each person in the estimated mean of these levels, at the covariates' means. All
   * groups that have the levels count the same, whatever their size.
   */
  double[] weights(Map<String, String> levels) {
    List<Map<String, String>> groups = matching(between, levels);
    double[] wanted =
        Arrays.copyOf(
            Factor.subsets(between).stream()
                .flatMap(term -> coded(term, groups).stream())
                .mapToDouble(StatUtils::mean)
                .toArray(),
            allColumns().size());
    return new SimpleMatrix(allColumns().toArray(double[][]::new))
        .pseudoInverse()
        .mult(new SimpleMatrix(wanted.length, 1, true, wanted))
        .getDDRM()
        .getData();
  }

  /** Each person's mean over the cells that have these levels. */
  double[] scores(double[] values, Map<String, String> levels) {
    List<Map<String, String>> chosen = matching(within, levels);
    return scores(
        values,
        cells.stream()
            .mapToDouble(cell -> chosen.contains(cell) ? 1.0 / chosen.size() : 0)
            .toArray());
  }

  /** Each person's weighted sum over the cells. */
  double[] scores(double[] values, double[] weights) {
    return rows.stream()
        .mapToDouble(
            own -> Rows.dot(weights, Arrays.stream(own).mapToDouble(row -> values[row]).toArray()))
        .toArray();
  }

  /** Scores less their group's mean. */
  double[] residualsWithinGroups(double[] scores) {
    return residuals(scores, orthonormal(allColumns().subList(0, groups())));
  }

  int groups() {
    return Factor.combinations(between).size();
  }

  List<double[]> basis() {
    return orthonormal(allColumns());
  }

  /** What orthonormal columns leave of some values. */
  static double[] residuals(double[] values, List<double[]> basis) {
    double[] rest = values.clone();
    basis.forEach(column -> Rows.addScaled(rest, -Rows.dot(column, rest), column));
    return rest;
  }

  private List<double[]> allColumns() {
    return columns.values().stream().flatMap(List::stream).toList();
  }

  private static List<Map<String, String>> matching(
      List<Factor> factors, Map<String, String> levels) {
    return Factor.combinations(factors).stream()
        .filter(
            cell ->
                cell.entrySet().stream()
                    .allMatch(
                        own ->
                            levels
                                .getOrDefault(own.getKey(), own.getValue())
                                .equals(own.getValue())))
        .toList();
  }

  private static List<String> names(List<Factor> factors) {
    return factors.stream().map(Factor::name).toList();
  }

  /** A term's columns over some cells. They sum to zero over the levels, as type III needs. */
  private static List<double[]> coded(List<Factor> term, List<Map<String, String>> cells) {
    List<double[]> products = List.of(cells.stream().mapToDouble(cell -> 1).toArray());
    for (Factor factor : term) {
      int[] levels =
          cells.stream()
              .mapToInt(cell -> factor.levels().indexOf(cell.get(factor.name())))
              .toArray();
      List<double[]> longer = new ArrayList<>();
      for (double[] product : products) {
        for (int level = 1; level < factor.levels().size(); level++) {
          int own = level;
          longer.add(
              IntStream.range(0, levels.length)
                  .mapToDouble(
                      at -> levels[at] == own ? product[at] : levels[at] == 0 ? -product[at] : 0)
                  .toArray());
        }
      }
      products = longer;
    }
    return products;
  }

  /** By Gram and Schmidt, in order. A column that follows from earlier ones is dropped. */
  private static List<double[]> orthonormal(List<double[]> columns) {
    List<double[]> basis = new ArrayList<>();
    for (double[] column : columns) {
      double[] rest = residuals(column, basis);
      double length = Math.sqrt(Rows.dot(rest, rest));
      if (length > 1e-9) {
        basis.add(Arrays.stream(rest).map(value -> value / length).toArray());
      }
    }
    return basis;
  }
}
