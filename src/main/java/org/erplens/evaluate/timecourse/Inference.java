package org.erplens.evaluate.timecourse;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Planes;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.stats.ClusterTest;
import org.erplens.stats.PermutationClusters;
import org.erplens.stats.Subjects;

/** How a map of AUCs is tested against chance, and why if it is not. */
public enum Inference {
  /** By swapping each subject's map with one from shuffled labels. */
  SUBJECTS(
      "The cluster test is across subjects, each of whom was also decoded with shuffled labels."),
  /** By decoding again with shuffled labels. */
  LABELS(
      "The cluster test decodes again with shuffled labels. It shows that there is an effect in these recordings, and not that most people have it."),
  TOO_FEW_SUBJECTS(
      "There is no test against chance, since one across subjects needs "
          + ClusterTest.FEWEST_SUBJECTS
          + " of them. The option --permutations of timecourse tests these recordings by shuffling their labels."),
  DEPENDENT(
      "There is no test against chance: the subjects share training trials, so their scores are not independent and a test across them would give too many false positives. The option --permutations of timecourse tests by shuffling the labels.");

  private final String text;

  Inference(String text) {
    this.text = text;
  }

  /** In whole sentences. */
  public String text() {
    return text;
  }

  public boolean done() {
    return this == SUBJECTS || this == LABELS;
  }

  static Inference choose(
      TrialTable table, int scored, SplitPlan plan, TimecourseSettings settings) {
    List<String> subjects = Subjects.names(table);
    boolean ownDecoders =
        plan.groups.stream()
            .flatMap(List::stream)
            .allMatch(
                split ->
                    Arrays.stream(split.training())
                        .allMatch(
                            trial ->
                                split.tests().size() == 1
                                    && split.tests().containsKey(subjects.get(trial))));
    if (settings.permutations() > 0) {
      return LABELS;
    }
    return !ownDecoders
        ? DEPENDENT
        : scored < ClusterTest.FEWEST_SUBJECTS ? TOO_FEW_SUBJECTS : SUBJECTS;
  }

  /** {@code shuffled} has for each permutation every subject's map, or the group's mean. */
  List<ClusterTest.Cluster> clusters(
      Collection<float[]> maps,
      List<float[]> shuffled,
      List<int[]> neighbours,
      long seed,
      Progress progress) {
    if (this == LABELS) {
      return PermutationClusters.run(Planes.mean(maps), shuffled, neighbours, progress);
    }

    List<float[]> all =
        Stream.concat(maps.stream(), shuffled.stream()).map(Inference::aboveChance).toList();
    List<List<float[]>> bySubject =
        IntStream.range(0, maps.size())
            .mapToObj(
                subject ->
                    IntStream.range(0, all.size() / maps.size())
                        .mapToObj(draw -> all.get(draw * maps.size() + subject))
                        .toList())
            .toList();
    return this == SUBJECTS
        ? PermutationClusters.acrossSubjects(bySubject, neighbours, seed, progress)
        : List.of();
  }

  private static float[] aboveChance(float[] map) {
    float[] above = new float[map.length];
    for (int cell = 0; cell < above.length; cell++) {
      above[cell] = (float) (map[cell] - AucMap.CHANCE);
    }
    return above;
  }
}
