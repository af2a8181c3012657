package org.erplens.explain.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Montage;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.stats.ClusterTest;
import org.erplens.stats.Neighbours;
import org.erplens.stats.design.Design;
import org.erplens.util.Text;

/**
 * Where a class's map tells it from the reference across subjects, by a cluster permutation test of
 * the map as {@link Maps#picture} shows it. A share of the output is positive for a wave of either
 * sign, so its test has one side; that of gradients has two.
 *
 * @param cells true within significant clusters
 */
public record Significance(boolean[] cells, Check check) {
  private static final Question QUESTION = Question.GROUP_MAP;

  /** No cells at all, for a map that is not tested. */
  static Significance none(ClassMaps maps, String reason) {
    return new Significance(
        new boolean[Maps.picture(maps.axes(), maps.attribution().mean()).length],
        QUESTION.untested(reason));
  }

  /** Tests the subjects' maps, which are independent only if each has decoders of their own. */
  static Significance of(ClassMaps maps, boolean independent, long seed, Progress progress) {
    Trials axes = maps.axes();
    List<float[]> pictures =
        maps.attribution().subjectMeans().stream().map(map -> Maps.picture(axes, map)).toList();
    if (Design.of(axes.table()).classIsBetween()) {
      // Their maps are the decoder's evidence for the very groups that a test would compare.
      return none(
          maps,
          "The classes are kinds of people, so nobody has a map of the difference; the test of the difference wave compares the groups.");
    }
    int fewest = ClusterTest.FEWEST_SUBJECTS + (maps.gradients() ? 1 : 0);
    if (pictures.size() < fewest) {
      return none(
          maps,
          "The cluster test needs at least "
              + fewest
              + " subjects, and here there "
              + (pictures.size() == 1 ? "is 1." : "are " + pictures.size() + "."));
    }
    if (!independent && maps.gradients()) {
      return none(
          maps,
          "These subjects share a decoder or its training trials, so their gradients would agree whatever it had learned.");
    }
    List<ClusterTest.Cluster> clusters =
        maps.gradients()
            ? ClusterTest.twoSided(pictures, neighbours(axes), seed, progress)
            : ClusterTest.run(pictures, neighbours(axes), seed, progress);
    boolean[] cells = new boolean[pictures.get(0).length];
    List<String> found = new ArrayList<>();
    for (ClusterTest.Cluster cluster : clusters) {
      if (cluster.pValue() <= ClusterTest.LEVEL) {
        Arrays.stream(cluster.cells()).forEach(cell -> cells[cell] = true);
        found.add(describe(cluster, axes));
      }
    }
    if (found.isEmpty()) {
      return new Significance(
          cells,
          QUESTION.answered(
              false,
              "The attributions of the "
                  + pictures.size()
                  + " subjects differ too much to form a cluster"
                  + (clusters.isEmpty()
                      ? "."
                      : " (at best " + Text.probability(clusters.get(0).pValue()) + ").")));
    }
    String evidence =
        "Over "
            + pictures.size()
            + " subjects, the attribution forms "
            + Text.count(found.size(), "significant cluster")
            + ", outlined on the map: "
            + String.join(", ", found.subList(0, Math.min(4, found.size())))
            + (found.size() > 4 ? " and more." : ".");
    return new Significance(
        cells,
        independent
            ? QUESTION.answered(true, evidence)
            : QUESTION.answered(
                Check.Answer.UNCLEAR,
                evidence
                    + " These subjects share a decoder or its training trials, so their maps are not independent and p is too small."));
  }

  /** Such as "305–420 ms (p = 0.031)". Wavelets blur a cluster's times, so theirs are in hertz. */
  static String describe(ClusterTest.Cluster cluster, Trials axes) {
    TimeAxis time = axes.time();
    String chance = " (" + Text.probability(cluster.pValue()) + ")";
    if (axes instanceof Scaleograms scaleograms) {
      DoubleSummaryStatistics hertz =
          Arrays.stream(cluster.cells())
              .mapToDouble(cell -> scaleograms.frequenciesHz().get(cell / time.samples()))
              .summaryStatistics();
      return Text.fixed(hertz.getMin(), 1) + "–" + Text.fixed(hertz.getMax(), 1) + " Hz" + chance;
    }
    int[] samples =
        Arrays.stream(cluster.cells()).map(cell -> cell % time.samples()).sorted().toArray();
    return Peak.span(time, samples[0], samples[samples.length - 1]) + chance;
  }

  /** The cells laid out as a trial is, so that every channel of a scaleogram has them. */
  public boolean[] inTrial(Trials axes) {
    boolean[] mask = new boolean[axes.rows() * axes.time().samples()];
    IntStream.range(0, mask.length).forEach(cell -> mask[cell] = cells[cell % cells.length]);
    return mask;
  }

  /** Neighbouring frequencies touch, and so do neighbouring channels. */
  static List<int[]> neighbours(Trials axes) {
    return axes instanceof Scaleograms scaleograms
        ? Neighbours.inLine(scaleograms.frequenciesHz().size())
        : Neighbours.onScalp(axes.channels().stream().map(Montage::position).toList());
  }
}
