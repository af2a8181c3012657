package org.erplens.explain.check;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.erplens.data.TimeAxis;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Explanation;
import org.erplens.explain.Maps;
import org.erplens.explain.Part;
import org.erplens.explain.Peak;
import org.erplens.stats.Indices;
import org.erplens.stats.Subjects;
import org.erplens.util.Text;

/** Whether the map is the same in two halves of the folds or, where there is one, of the trials. */
final class Agreement {
  private static final Question QUESTION = Question.FOLDS;
  private static final double LEAST_RELIABLE = 0.5;

  private Agreement() {}

  static Check of(Explanation explanation, ClassMaps maps) {
    List<Part> parts = explanation.parts();
    int[] partOf = new int[explanation.trials().count()];
    for (int index = 0; index < parts.size(); index++) {
      for (int trial : parts.get(index).members()) {
        partOf[trial] = index;
      }
    }
    // Trials of all classes, since a map is a difference.
    Collection<int[]> subjects = Subjects.groups(explanation.trials().table()).values();
    boolean foldsWithin =
        subjects.stream()
            .anyMatch(own -> Arrays.stream(own).map(trial -> partOf[trial]).distinct().count() > 1);
    boolean foldsAcross = !foldsWithin && parts.size() > 1 && !explanation.decodersAreOwn();
    int[] first =
        subjects.stream()
            .flatMapToInt(
                own ->
                    foldsWithin || foldsAcross
                        ? Arrays.stream(own).filter(trial -> partOf[trial] % 2 == 0)
                        : Arrays.stream(own, 0, own.length / 2))
            .toArray();
    Optional<float[]> one = explanation.meanOver(maps, first);
    Optional<float[]> other =
        explanation.meanOver(
            maps, Indices.without(IntStream.range(0, partOf.length).toArray(), first));
    if (one.isEmpty() || other.isEmpty()) {
      return QUESTION.untested("There are too few trials to make two maps.");
    }
    double halves = Maps.correlation(smoothed(one.get(), maps), smoothed(other.get(), maps));
    // Spearman and Brown: the whole map rests on twice as many trials as either half.
    double reliability = halves > 0 ? 2 * halves / (1 + halves) : 0;
    return QUESTION.answered(
        reliability >= LEAST_RELIABLE,
        (foldsWithin || foldsAcross
                ? "The maps of the odd and the even folds"
                : "There are no folds to compare; the maps of the first and the second half of the trials")
            + " correlate by r = "
            + Text.fixed(halves, 2)
            + ", which gives the whole map a reliability of "
            + Text.fixed(reliability, 2)
            + " (it must reach "
            + LEAST_RELIABLE
            + ").");
  }

  /** As peaks are read: what is faster than that is not claimed to be reliable. */
  private static float[] smoothed(float[] map, ClassMaps maps) {
    TimeAxis time = maps.axes().time();
    double[] values = Maps.doubles(map);
    return Maps.stacked(
        IntStream.range(0, maps.axes().rows())
            .mapToObj(
                row ->
                    Peak.smoothed(
                        Arrays.copyOfRange(
                            values, row * time.samples(), (row + 1) * time.samples()),
                        time))
            .toList());
  }
}
