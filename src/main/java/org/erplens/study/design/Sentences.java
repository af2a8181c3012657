package org.erplens.study.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Table;
import org.erplens.data.Trials;
import org.erplens.explain.Peak;
import org.erplens.explain.cells.Measure;
import org.erplens.stats.ClusterTest;
import org.erplens.stats.design.Anova;
import org.erplens.stats.design.Design;
import org.erplens.stats.design.EffectClusters;
import org.erplens.stats.design.Factor;
import org.erplens.stats.design.LevelContrast;
import org.erplens.util.Text;

/** Says in one sentence each what differs, with its test and effect size. */
final class Sentences {
  private Sentences() {}

  static List<String> of(Design design, List<Tested> tested) {
    List<String> sentences = new ArrayList<>();
    int tests = 0;
    int found = 0;
    for (Tested one : tested) {
      for (Anova effect : one.effects()) {
        if (one.isCircular(effect.parts())) {
          if (one.measure().kind() == Measure.Kind.MEAN) {
            sentences.add(
                "The test of class"
                    + one.measure().place().words()
                    + " is circular, since that place was chosen by these data; do not report its p or its effect size.");
          }
        } else if (!Double.isNaN(effect.p()) && isOfMost(design, one)) {
          tests++;
          if (effect.pCorrected() < ClusterTest.LEVEL) {
            found++;
            sentences.add(
                claim(design, one, effect)
                    + ", "
                    + test(effect)
                    + (one.leftOut().isEmpty() ? "." : ", " + one.note(List.of()) + "."));
          }
        }
      }
    }
    if (tests > found || found > 1) {
      sentences.add(
          found == 0
              ? "No effect reaches p < 0.05 in "
                  + Text.count(tests, "test")
                  + " of the main measures, which does not show that there is none."
              : "Of "
                  + Text.count(tests, "test")
                  + " of the main measures, "
                  + found
                  + (found == 1 ? " reaches" : " reach")
                  + " p < 0.05. They are not corrected for their number.");
    }
    return sentences;
  }

  /** A sentence on the heaviest cluster of each effect that has a significant one. */
  static List<String> ofClusters(Trials axes, boolean waves, List<EffectClusters> effects) {
    List<String> sentences = new ArrayList<>();
    for (EffectClusters effect : effects) {
      effect.significant().stream()
          .findFirst()
          .ifPresent(
              cluster -> {
                int[] samples = TestTables.samples(cluster, axes.time());

                sentences.add(
                    "The cluster test of the "
                        + (waves ? "ERPs" : "AUC over time")
                        + " finds "
                        + (effect.effect().contains(":") ? "the interaction " : "an effect of ")
                        + effect.effect()
                        + ", "
                        + Text.probability(cluster.pValue())
                        + ", with its largest cluster at about "
                        + Peak.span(axes.time(), samples[0], samples[samples.length - 1])
                        + (waves
                            ? " (" + Text.some(TestTables.channels(cluster, effect, axes), 3) + ")."
                            : "."));
              });
    }
    return sentences;
  }

  /** A latency that only those with a clear wave have says little of their groups. */
  private static boolean isOfMost(Design design, Tested one) {
    return one.measure().kind() == Measure.Kind.MEAN
        || 3 * one.leftOut().size() <= design.people().size();
  }

  private static String claim(Design design, Tested one, Anova effect) {
    Measure measure = one.measure();
    String what = measure.kind().words() + measure.place().words();
    List<String> parts = effect.parts();
    String first = parts.get(0);
    if (parts.size() == 1 && design.covariates().contains(first)) {
      return "The " + what + " varies with " + first;
    } else if (parts.size() == 1) {
      LevelContrast largest =
          one.contrasts().stream()
              .filter(pair -> pair.factor().equals(first) && pair.at().isEmpty())
              .max(Comparator.comparingDouble(pair -> Math.abs(pair.difference().value())))
              .orElseThrow();
      return "The "
          + what
          + " differs by "
          + first
          + (effect.df1() > 1 ? ", most in " : ": ")
          + name(largest)
          + " = "
          + amount(measure, largest.difference().value())
          + unit(measure)
          + " (95% CI "
          + amount(measure, largest.difference().low())
          + " to "
          + amount(measure, largest.difference().high())
          + ", g = "
          + Text.fixed(largest.g(), 2)
          + ")";
    }
    return interaction(one, parts, what);
  }

  private static String interaction(Tested one, List<String> parts, String what) {
    Measure measure = one.measure();
    String last = parts.get(parts.size() - 1);
    String lead =
        "The effect of "
            + last
            + " on the "
            + what
            + " depends on "
            + String.join(" and ", parts.subList(0, parts.size() - 1))
            + (parts.size() > 2 ? " together" : "");
    boolean several =
        one.contrasts().stream()
                .filter(pair -> pair.factor().equals(last) && pair.at().isEmpty())
                .count()
            > 1;
    // Of several pairs of levels, the one whose difference changes most.
    return lead
        + one.contrasts().stream()
            .filter(
                pair ->
                    pair.factor().equals(last)
                        && pair.at()
                            .keySet()
                            .equals(Set.copyOf(parts.subList(0, parts.size() - 1))))
            .collect(
                Collectors.groupingBy(Sentences::name, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .filter(pairs -> pairs.size() <= 4)
            .max(
                Comparator.comparingDouble(
                    pairs ->
                        StatUtils.variance(
                            pairs.stream()
                                .mapToDouble(pair -> pair.difference().value())
                                .toArray())))
            .map(
                pairs ->
                    pairs.stream()
                        .map(
                            pair ->
                                amount(measure, pair.difference().value())
                                    + unit(measure)
                                    + " ("
                                    + Factor.title(pair.at())
                                    + ")")
                        .collect(
                            Collectors.joining(
                                ", ",
                                (several ? ", most in " : ": ") + name(pairs.get(0)) + " = ",
                                "")))
            .orElse("");
  }

  private static String test(Anova effect) {
    return "F("
        + effect.df1()
        + ", "
        + effect.df2()
        + ") = "
        + Text.fixed(effect.f(), 2)
        + (effect.epsilon() < 1
            ? ", Greenhouse-Geisser ε = " + Text.fixed(effect.epsilon(), 2)
            : "")
        + ", "
        + Text.probability(effect.pCorrected())
        + ", ηp² = "
        + Text.fixed(effect.partialEta(), 2);
  }

  private static String name(LevelContrast pair) {
    return Factor.title(Map.of(pair.factor(), pair.level()))
        + " minus "
        + Factor.title(Map.of(pair.factor(), pair.reference()));
  }

  private static String amount(Measure measure, double value) {
    return measure.unit().equals("ms")
        ? Text.fixed(value, 0)
        : measure.unit().isEmpty() ? Table.display(value) : Text.fixed(value, 2);
  }

  private static String unit(Measure measure) {
    return measure.unit().isEmpty() ? "" : " " + measure.unit();
  }
}
