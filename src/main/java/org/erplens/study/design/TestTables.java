package org.erplens.study.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Table;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.stats.ClusterTest;
import org.erplens.stats.design.Anova;
import org.erplens.stats.design.EffectClusters;
import org.erplens.stats.design.Factor;
import org.erplens.stats.design.LevelContrast;

/** The tests of a design as tables. */
final class TestTables {
  private TestTables() {}

  static Table anova(List<Tested> tested) {
    List<List<Object>> rows = new ArrayList<>();
    for (Tested one : tested) {
      for (Anova effect : one.effects()) {
        rows.add(
            List.of(
                one.measure().kind().id(),
                one.measure().place().region(),
                effect.effect(),
                effect.df1(),
                effect.df2(),
                effect.f(),
                effect.p(),
                effect.pCorrected(),
                effect.partialEta(),
                effect.generalizedEta(),
                effect.epsilon(),
                one.note(effect.parts())));
      }
    }
    return new Table(
        "ANOVA",
        List.of(
            "measure", "region", "effect", "df1", "df2", "F", "p", "p_gg", "pes", "ges", "epsilon",
            "note"),
        rows);
  }

  static Table contrasts(List<Tested> tested) {
    List<List<Object>> rows = new ArrayList<>();
    for (Tested one : tested) {
      for (LevelContrast pair : one.contrasts()) {
        rows.add(
            List.of(
                one.measure().kind().id(),
                one.measure().place().region(),
                pair.factor(),
                pair.level(),
                pair.reference(),
                Factor.condition(pair.at()),
                pair.difference().value(),
                pair.difference().low(),
                pair.difference().high(),
                pair.g(),
                pair.t(),
                pair.freedom(),
                pair.p(),
                pair.pHolm(),
                one.note(List.of(pair.factor()))));
      }
    }
    return new Table(
        "Contrasts",
        List.of(
            "measure",
            "region",
            "factor",
            "level",
            "reference",
            "at",
            "difference",
            "low",
            "high",
            "g",
            "t",
            "df",
            "p",
            "p_holm",
            "note"),
        rows);
  }

  /** The clusters up to some p. */
  static Table clusters(
      Trials axes, boolean ofChannels, List<EffectClusters> effects, double largestP) {
    TimeAxis time = axes.time();
    List<List<Object>> rows = new ArrayList<>();
    for (EffectClusters effect : effects) {

      for (ClusterTest.Cluster cluster : effect.clusters()) {
        int[] samples = samples(cluster, time);
        if (cluster.pValue() <= largestP) {
          rows.add(
              List.of(
                  effect.effect(),
                  1000 * time.seconds(samples[0]),
                  1000 * time.seconds(samples[samples.length - 1]),
                  ofChannels ? String.join(" ", channels(cluster, effect, axes)) : "",
                  cluster.mass(),
                  cluster.pValue()));
        }
      }
    }
    return new Table(
        "Effect clusters", List.of("effect", "from_ms", "to_ms", "channels", "mass", "p"), rows);
  }

  static int[] samples(ClusterTest.Cluster cluster, TimeAxis time) {
    return Arrays.stream(cluster.cells()).map(cell -> cell % time.samples()).sorted().toArray();
  }

  /** Those with the most of its mass first. */
  static List<String> channels(ClusterTest.Cluster cluster, EffectClusters effect, Trials axes) {
    double[] masses = new double[axes.channels().size()];
    Arrays.stream(cluster.cells())
        .forEach(cell -> masses[cell / axes.time().samples()] += effect.f()[cell]);
    return IntStream.range(0, masses.length)
        .filter(channel -> masses[channel] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(channel -> -masses[channel]))
        .map(channel -> axes.channels().get(channel).name())
        .toList();
  }
}
