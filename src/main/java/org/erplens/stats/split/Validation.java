package org.erplens.stats.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.erplens.data.Trials;
import org.erplens.stats.Indices;
import org.erplens.stats.Subjects;
import org.erplens.stats.TimeLines;
import org.erplens.stats.design.Design;

/** Training trials, and the trials that were set aside from them to watch the training. */
public record Validation(int[] training, int[] validation) {
  /**
   * Sets aside a share of each subject's trials. Where they overlap, that is a contiguous stretch,
   * and trials that touch it are dropped; elsewhere it is a random share of each class. If labels
   * belong to subjects, whole subjects are set aside. Trials of no class are in neither part.
   */
  public static Validation split(Trials trials, double share, long seed) {
    return split(trials, share, false, seed);
  }

  /**
   * As above; {@code shuffled} takes a random share even of trials that overlap, as the papers do.
   */
  public static Validation split(Trials trials, double share, boolean shuffled, long seed) {
    int[] labels = trials.table().classIndices();
    int[] all = IntStream.range(0, labels.length).filter(trial -> labels[trial] >= 0).toArray();
    if (share <= 0) {
      return new Validation(all, new int[0]);
    }
    SplittableRandom random = new SplittableRandom(seed);
    List<int[]> subjects =
        List.copyOf(Indices.groups(all, Subjects.names(trials.table())::get).values());
    List<int[]> aside = new ArrayList<>();
    TimeLines time = new TimeLines(trials);
    List<int[]> stretches = new ArrayList<>();
    if (Design.of(trials.table()).classIsBetween()) {
      for (int[] kind :
          Indices.groups(
                  IntStream.range(0, subjects.size()).toArray(),
                  index -> labels[subjects.get(index)[0]])
              .values()) {
        Arrays.stream(Indices.sample(kind, share, random))
            .forEach(index -> aside.add(subjects.get(index)));
      }
    }
    for (int[] subject : aside.isEmpty() ? subjects : List.<int[]>of()) {
      if (shuffled || time.reach(subject) == 0) {
        Indices.byClass(subject, labels)
            .forEach(members -> aside.add(Indices.sample(members, share, random)));
      } else {
        stretches.add(stretch(time.inOrder(subject), labels, share, time));
      }
    }
    aside.addAll(stretches);
    int[] validation = Indices.union(aside);
    return new Validation(
        time.clearOf(Indices.without(all, validation), Indices.union(stretches)), validation);
  }

  /** The latest stretch that leaves every class on both sides, else the end of each class. */
  private static int[] stretch(int[] order, int[] labels, double share, TimeLines time) {
    int classes = Indices.byClass(order, labels).size();
    int length = Math.max(1, (int) Math.round(share * order.length));
    for (int end = order.length; end >= length; end -= Math.max(1, length / 2)) {
      int[] stretch = Arrays.copyOfRange(order, end - length, end);
      if (Indices.byClass(stretch, labels).size() == classes
          && Indices.byClass(time.clearOf(order, stretch), labels).size() == classes) {
        return stretch;
      }
    }
    return Indices.union(
        Indices.byClass(order, labels).stream()
            .map(
                members -> {
                  int kept = Math.max(1, members.length - (int) Math.ceil(share * members.length));
                  return Arrays.copyOfRange(members, kept, members.length);
                })
            .toList());
  }
}
