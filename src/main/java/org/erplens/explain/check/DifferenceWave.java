package org.erplens.explain.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.erplens.data.Epochs;
import org.erplens.data.Planes;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.explain.Averages;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.stats.ClusterTest;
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
  private static final int FEWEST_UNITS = 6;

  /** With fewer in each of two groups, no shuffle of the people could reach it. */
  private static final int FEWEST_IN_A_GROUP = 4;

  /**
   * Fewer subjects are cut into about so many stretches in all, whose signs are flipped instead.
   */
  private static final int STRETCHES = 30;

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
    int[] window = window(peak, axis);
    return Maps.topography(wave.trials(), wave.mean(), window[0], window[1])[channel];
  }

  /** Whether a cluster reaches into such a window: at this channel, or for scaleograms at all. */
  boolean touches(ClusterTest.Cluster cluster, OptionalInt channel, Peak peak, TimeAxis axis) {
    int[] window = window(peak, axis);
    int samples = wave.trials().time().samples();
    return Arrays.stream(cluster.cells())
        .filter(
            cell ->
                channel.isEmpty()
                    || !(wave.trials() instanceof Epochs)
                    || cell / samples == channel.getAsInt())
        .anyMatch(cell -> cell % samples >= window[0] && cell % samples <= window[1]);
  }

  /** Such as "positive around Pz, 305–420 ms (p = 0.031)". */
  String describe(ClusterTest.Cluster cluster) {
    Trials axes = wave.trials();
    String where = "";
    if (axes instanceof Epochs) {
      double[] sums = new double[axes.rows()];
      Arrays.stream(cluster.cells())
          .forEach(cell -> sums[cell / axes.time().samples()] += Math.abs(wave.mean()[cell]));
      int row =
          IntStream.range(0, sums.length)
              .boxed()
              .max(Comparator.comparingDouble(at -> sums[at]))
              .orElseThrow();
      where = " around " + axes.channels().get(row).name();
    }
    return (cluster.mass() > 0 ? "positive" : "negative")
        + where
        + ", "
        + Significance.describe(cluster, axes);
  }

  private int[] window(Peak peak, TimeAxis axis) {
    TimeAxis own = wave.trials().time();
    return IntStream.of(peak.first(), peak.last())
        .map(sample -> Math.max(0, Math.min(own.samples() - 1, own.nearest(axis.seconds(sample)))))
        .toArray();
  }

  private static DifferenceWave tested(Averages wave, long seed, Progress progress) {
    Trials axes = wave.trials();
    Averages own = wave.in(axes);
    Averages reference = wave.reference().orElseThrow();
    List<String> both = own.subjects().stream().filter(reference.subjects()::contains).toList();
    if (both.isEmpty()) {
      int people = own.subjects().size() + reference.subjects().size();
      return Math.min(own.subjects().size(), reference.subjects().size()) < FEWEST_IN_A_GROUP
          ? new DifferenceWave(wave, List.of(), "")
          : significant(
              wave,
              EffectClusters.ofGroups(
                  pictures(axes, own.subjectMeans()),
                  pictures(axes, reference.subjectMeans()),
                  Significance.neighbours(axes),
                  seed,
                  progress),
              "over " + people + " people in two groups");
    }
    List<float[]> units = new ArrayList<>();
    int parts = both.size() >= FEWEST_UNITS ? 1 : (STRETCHES + both.size() - 1) / both.size();
    both.forEach(
        subject ->
            units.addAll(paired(trialsOf(own, subject), trialsOf(reference, subject), parts)));
    return units.size() < FEWEST_UNITS
        ? new DifferenceWave(wave, List.of(), "")
        : significant(
            wave,
            ClusterTest.twoSided(
                pictures(axes, units), Significance.neighbours(axes), seed, progress),
            parts == 1
                ? "over " + Text.count(units.size(), "subject")
                : "over "
                    + units.size()
                    + " stretches of trials, which speaks for "
                    + (both.size() == 1 ? "this person" : "these people")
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

  private static List<float[]> trialsOf(Averages averages, String subject) {
    return Arrays.stream(averages.only(averages.subjects().indexOf(subject)).members())
        .mapToObj(averages.trials()::trial)
        .toList();
  }

  /** Cuts both sides into equally many parts, and gives each part's difference of means. */
  private static List<float[]> paired(List<float[]> own, List<float[]> reference, int most) {
    int parts = Math.min(most, Math.min(own.size(), reference.size()));
    List<float[]> differences = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      float[] difference =
          Planes.mean(own.subList(part * own.size() / parts, (part + 1) * own.size() / parts));
      Maps.add(
          difference,
          Planes.mean(
              reference.subList(
                  part * reference.size() / parts, (part + 1) * reference.size() / parts)),
          -1);
      differences.add(difference);
    }
    return differences;
  }
}
