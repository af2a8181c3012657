package org.erplens.explain.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.erplens.data.Epochs;
import org.erplens.data.Planes;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.explain.Averages;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.stats.ClusterTest;
import org.erplens.stats.Indices;
import org.erplens.stats.Rows;
import org.erplens.stats.design.EffectClusters;
import org.erplens.util.Text;

/**
 * A class's mean wave less the reference's, with a two-sided cluster test that owes nothing to any
 * decoder.
 *
 * @param clusters the significant ones, the heaviest first, in the cells of {@link Maps#picture}
 * @param sample what the test is over, in words; empty if there was too little for one
 */
public record DifferenceWave(Averages wave, List<ClusterTest.Cluster> clusters, String sample) {
  /** With fewer, not even all of one sign reach a two-sided p of 0.05. */
  static final int FEWEST_UNITS = 6;

  /** With fewer in each of two groups, no shuffle of the people could reach it. */
  private static final int FEWEST_IN_A_GROUP = 4;

  /**
   * Fewer subjects are cut into about so many stretches in all, whose signs are flipped instead.
   */
  private static final int STRETCHES = 30;

  /** Some trials of the class, and those of the reference that were recorded beside them. */
  record Stretch(int[] own, int[] reference) {}

  /** Empty unless the trials have both the class and the reference. */
  public static Optional<DifferenceWave> of(
      Trials trials, String name, long seed, Progress progress) {
    return untested(trials, name).map(wave -> tested(wave, seed, progress));
  }

  /**
   * The difference alone: within the subjects who have both classes or, if none has, between them.
   */
  static Optional<Averages> untested(Trials trials, String name) {
    int label = trials.table().classes().indexOf(name);
    int[] labels = trials.table().classIndices();
    if (label < 1 || Arrays.stream(labels).noneMatch(own -> own == label)) {
      return Optional.empty();
    }
    Averages own = Averages.of(trials, trial -> labels[trial] == label);
    return own.counterpart(trials.table().classes().get(0))
        .map(
            reference -> {
              int[] both =
                  reference.subjects().stream()
                      .mapToInt(own.subjects()::indexOf)
                      .filter(place -> place >= 0)
                      .toArray();
              return (both.length == 0 ? own : own.only(both)).less(reference);
            });
  }

  /** True within the significant clusters. */
  public boolean[] cells() {
    boolean[] cells = new boolean[Maps.picture(wave.trials(), wave.mean()).length];
    clusters.forEach(cluster -> Arrays.stream(cluster.cells()).forEach(cell -> cells[cell] = true));
    return cells;
  }

  /** The mean difference at a channel in a window of other trials' time axis. */
  double at(int channel, Peak peak, TimeAxis axis) {
    Peak window = peak.moved(axis, wave.trials().time());
    return Maps.topography(wave.trials(), wave.mean(), window.first(), window.last())[channel];
  }

  /** Whether a cluster reaches into such a window: at these channels, or for scaleograms at all. */
  boolean touches(ClusterTest.Cluster cluster, int[] channels, Peak peak, TimeAxis axis) {
    Peak window = peak.moved(axis, wave.trials().time());
    int samples = wave.trials().time().samples();
    boolean waves = wave.trials() instanceof Epochs;
    return Arrays.stream(cluster.cells())
        .filter(cell -> !waves || Arrays.stream(channels).anyMatch(own -> own == cell / samples))
        .anyMatch(cell -> window.holds(cell % samples));
  }

  /** The clusters in a sentence, with those marked that the maps pass over. */
  String words(ClassMaps maps) {
    if (sample.isEmpty()) {
      return "There are too few trials or people for a cluster test.";
    }
    int[] all = Maps.allChannels(maps.axes());
    Predicate<ClusterTest.Cluster> used =
        cluster ->
            maps.peaks().stream().anyMatch(peak -> touches(cluster, all, peak, maps.axes().time()));
    String unused = ", of which the decoder made little use";
    return "Tested "
        + sample
        + ", the difference wave has "
        + (clusters.isEmpty()
            ? "no significant cluster"
            : Text.count(clusters.size(), "significant cluster") + ": ")
        + clusters.stream()
            .limit(4)
            .map(cluster -> describe(cluster) + (used.test(cluster) ? "" : unused))
            .collect(Collectors.joining("; "))
        + (clusters.size() > 4 ? "; and more." : ".");
  }

  /** Such as "positive around Pz, 305–420 ms (p = 0.031)". */
  public String describe(ClusterTest.Cluster cluster) {
    Trials axes = wave.trials();
    String where = "";
    if (axes instanceof Epochs) {
      double[] sums = new double[axes.rows()];
      Arrays.stream(cluster.cells())
          .forEach(cell -> sums[cell / axes.time().samples()] += Math.abs(wave.mean()[cell]));
      where = " around " + axes.channels().get(Rows.largest(sums)).name();
    }
    return (cluster.mass() > 0 ? "positive" : "negative")
        + where
        + ", "
        + Significance.describe(cluster, axes);
  }

  private static DifferenceWave tested(Averages wave, long seed, Progress progress) {
    Trials axes = wave.trials();
    Averages own = wave.in(axes);
    Averages reference = wave.reference().orElseThrow();
    List<Stretch> stretches = stretches(wave, 1);
    int people = own.subjects().size();
    if (stretches.isEmpty()) {

      return Math.min(people, reference.subjects().size()) < FEWEST_IN_A_GROUP
          ? new DifferenceWave(wave, List.of(), "")
          : significant(
              wave,
              EffectClusters.ofGroups(
                  pictures(axes, own.subjectMeans()),
                  pictures(axes, reference.subjectMeans()),
                  Significance.neighbours(axes),
                  seed,
                  progress),
              "over " + (people + reference.subjects().size()) + " people in two groups");
    }
    List<float[]> units = new ArrayList<>();
    for (Stretch stretch : stretches) {
      units.add(Planes.mean(axes, stretch.own));
      Maps.add(units.get(units.size() - 1), Planes.mean(axes, stretch.reference), -1);
    }

    return units.size() < FEWEST_UNITS
        ? new DifferenceWave(wave, List.of(), "")
        : significant(
            wave,
            ClusterTest.twoSided(
                pictures(axes, units), Significance.neighbours(axes), seed, progress),
            people >= FEWEST_UNITS
                ? "over " + Text.count(units.size(), "subject")
                : "over "
                    + units.size()
                    + " stretches of trials, which speaks for "
                    + (people == 1 ? "this person" : "these people")
                    + " only");
  }

  private static DifferenceWave significant(
      Averages wave, List<ClusterTest.Cluster> clusters, String sample) {
    return new DifferenceWave(
        wave,
        clusters.stream().filter(cluster -> cluster.pValue() <= ClusterTest.LEVEL).toList(),
        sample);
  }

  private static List<float[]> pictures(Trials axes, List<float[]> maps) {
    return maps.stream().map(map -> Maps.picture(axes, map)).toList();
  }

  /**
   * Each subject's trials or, with few subjects, parts of them that have at least so many of each
   * class. There are none if the classes are kinds of people.
   */
  static List<Stretch> stretches(Averages wave, int fewestTrials) {
    Averages reference = wave.reference().orElseThrow();
    List<String> both = wave.subjects().stream().filter(reference.subjects()::contains).toList();
    List<Stretch> stretches = new ArrayList<>();
    for (String subject : both) {
      int[] own = wave.members(subject);
      int[] others = reference.members(subject);
      int most = both.size() >= FEWEST_UNITS ? 1 : (STRETCHES + both.size() - 1) / both.size();
      int parts = Math.max(1, Math.min(most, Math.min(own.length, others.length) / fewestTrials));
      for (int part = 0; part < parts; part++) {
        stretches.add(
            new Stretch(Indices.part(own, part, parts), Indices.part(others, part, parts)));
      }
    }
    return stretches;
  }
}
