package org.erplens.explain.cells;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.erplens.data.Trials;
import org.erplens.explain.Maps;
import org.erplens.explain.check.Check;
import org.erplens.explain.check.Question;
import org.erplens.stats.ClusterTest;
import org.erplens.stats.Hypotheses;
import org.erplens.stats.Indices;
import org.erplens.stats.Rows;
import org.erplens.stats.design.Design;
import org.erplens.stats.design.Factor;
import org.erplens.util.Medians;
import org.erplens.util.Text;

/** Looks for what else sets the groups of a design apart, and could pass for their effect. */
public final class UnequalGroups {

  /** Trials and noise count only if one group has this many times as much as another. */
  private static final double LEAST_RATIO = 1.25;

  private static final int TRIALS_FOR_NOISE = 40;
  private static final int SHUFFLES = 2000;

  private final Design design;
  private final List<String> seen = new ArrayList<>();

  private UnequalGroups(Design design) {
    this.design = design;
  }

  /**
   * The check, if the design has groups.
   *
   * @param setUps how each subject was recorded, in words, where that is known
   */
  public static Optional<Check> check(Design design, Trials trials, Map<String, String> setUps) {
    UnequalGroups check = new UnequalGroups(design);
    List<Factor> groupings = design.factors().stream().filter(Factor::between).toList();
    List<int[]> members = design.members(trials.table());
    Map<Design.Person, List<int[]>> cells = new HashMap<>();
    for (int row = 0; row < members.size() && !groupings.isEmpty(); row++) {
      if (members.get(row).length > 0) {
        cells
            .computeIfAbsent(design.rows().get(row).person(), key -> new ArrayList<>())
            .add(members.get(row));
      }
    }
    for (Factor factor : groupings) {
      design.personColumns().forEach(column -> check.column(factor, column));
      check.quantity(
          factor,
          "the number of trials in a person's smallest cell",
          person ->
              cells.getOrDefault(person, List.of()).stream()
                  .mapToDouble(own -> own.length)
                  .min()
                  .orElse(Double.NaN),
          true);
      check.quantity(
          factor,
          "the noise of a trial (" + trials.unit() + ")",
          person -> noise(trials, cells.getOrDefault(person, List.of())),
          true);
      check.categories(
          factor,
          "how they were recorded",
          person -> setUps.getOrDefault(person.name().replaceFirst(".*/", ""), ""));
    }
    return groupings.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Question.UNEQUAL_GROUPS.answered(
                check.seen.isEmpty(),
                check.seen.isEmpty()
                    ? "No difference was found in their trials, noise, recording set-up or other columns."
                    : String.join(" ", check.seen)));
  }

  private void column(Factor factor, String column) {
    Function<Design.Person, String> cell = person -> person.columns().getOrDefault(column, "");
    boolean modelled =
        design.covariates().contains(column)
            || design.others().stream().anyMatch(other -> other.name().equals(column));
    List<Set<String>> values =
        groups(factor).stream()
            .map(group -> group.stream().map(cell).collect(Collectors.toSet()))
            .toList();
    boolean itself =
        (Text.lower(column).matches(".*(group|diagnos|label).*")
                && values.stream().allMatch(own -> own.size() == 1))
            || values.equals(factor.levels().stream().map(Set::of).toList());
    // A decoder of groups may use age, whatever the tests allow for.
    if (itself || (modelled && !factor.isClass())) {
      return;
    }
    Set<String> all =
        values.stream()
            .flatMap(Set::stream)
            .filter(value -> !value.isEmpty())
            .collect(Collectors.toSet());
    boolean numbers =
        all.size() > 2 && all.stream().noneMatch(value -> Double.isNaN(Text.parse(value)));
    if (numbers) {
      quantity(factor, column, person -> Text.parse(cell.apply(person)), false);
    } else {
      categories(factor, column, cell);
    }
  }

  private void quantity(
      Factor factor, String what, ToDoubleFunction<Design.Person> value, boolean byRatio) {
    List<double[]> groups =
        groups(factor).stream()
            .map(group -> group.stream().mapToDouble(value).filter(Double::isFinite).toArray())
            .toList();
    if (groups.stream().anyMatch(group -> group.length < 2)) {
      return;
    }
    double[] means = groups.stream().mapToDouble(StatUtils::mean).toArray();
    double p = Hypotheses.anova(groups).p();
    // No test is needed where the groups differ and nobody within them does.
    boolean differ =
        (Double.isNaN(p) || p < ClusterTest.LEVEL)
            && StatUtils.max(means) > (byRatio ? LEAST_RATIO : 1) * StatUtils.min(means);
    if (differ) {
      see(factor, what, group -> Text.fixed(means[group], 1), p);
    }
  }

  /** Pearson's chi-square against shuffles of the people, since the counts are small. */
  private void categories(Factor factor, String what, Function<Design.Person, String> value) {
    List<List<String>> groups =
        groups(factor).stream()
            .map(group -> group.stream().map(value).filter(one -> !one.isEmpty()).toList())
            .toList();
    List<String> all = groups.stream().flatMap(List::stream).toList();
    List<String> kinds = all.stream().distinct().sorted(Text.NATURAL_ORDER).toList();
    if (kinds.size() < 2
        || 2 * kinds.size() > all.size()
        || groups.stream().anyMatch(List::isEmpty)) {
      return;
    }
    ToDoubleFunction<int[]> statistic =
        order -> {
          long[][] counts = new long[groups.size()][kinds.size()];
          for (int group = 0, next = 0; group < groups.size(); group++) {
            for (int end = next + groups.get(group).size(); next < end; next++) {
              counts[group][order[next]]++;
            }
          }
          return new ChiSquareTest().chiSquare(counts);
        };
    int[] codes = all.stream().mapToInt(kinds::indexOf).toArray();
    double observed = statistic.applyAsDouble(codes) - 1e-9;
    SplittableRandom random = new SplittableRandom(1);
    double p =
        (1.0
                + IntStream.range(1, SHUFFLES)
                    .filter(
                        draw ->
                            statistic.applyAsDouble(Indices.shuffled(codes, random)) >= observed)
                    .count())
            / SHUFFLES;
    boolean differ =
        p < ClusterTest.LEVEL || groups.stream().allMatch(own -> Set.copyOf(own).size() == 1);
    if (differ) {
      see(
          factor,
          what,
          group ->
              kinds.stream()
                  .filter(groups.get(group)::contains)
                  .map(kind -> Collections.frequency(groups.get(group), kind) + " × " + kind)
                  .collect(Collectors.joining(" and ")),
          p);
    }
  }

  private void see(Factor factor, String what, IntFunction<String> value, double p) {
    seen.add(
        "The levels of "
            + factor.name()
            + " also differ in "
            + what
            + IntStream.range(0, factor.levels().size())
                .mapToObj(group -> factor.levels().get(group) + " " + value.apply(group))
                .collect(
                    Collectors.joining(
                        ", ", ": ", Double.isNaN(p) ? "." : " (" + Text.probability(p) + ").")));
  }

  private List<List<Design.Person>> groups(Factor factor) {
    return factor.levels().stream()
        .map(level -> design.peopleIn(Map.of(factor.name(), level)))
        .toList();
  }

  /** From the differences of trials in one cell, which hold twice the noise and no ERP. */
  private static double noise(Trials trials, List<int[]> cells) {
    DoubleStream.Builder sizes = DoubleStream.builder();
    for (int[] cell : cells) {
      int[] some = Maps.spread(cell, TRIALS_FOR_NOISE);
      for (int index = 1; index < some.length; index++) {
        double[] gap = Maps.doubles(trials.trial(some[index]));
        Rows.addScaled(gap, -1, Maps.doubles(trials.trial(some[index - 1])));
        sizes.add(Math.sqrt(Rows.dot(gap, gap) / gap.length / 2));
      }
    }
    return Medians.median(sizes.build());
  }
}
