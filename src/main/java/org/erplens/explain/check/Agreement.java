package org.erplens.explain.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.erplens.explain.Averages;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Explanation;
import org.erplens.explain.Maps;
import org.erplens.explain.Part;
import org.erplens.util.Text;

/** Whether the map is the same in two halves of the folds or, where there is one, of the trials. */
final class Agreement {
  private static final String QUESTION = "Do the folds agree?";
  private static final double LEAST_SIMILAR = 0.5;

  private Agreement() {}

  static Check of(Explanation explanation, ClassMaps maps) {
    List<Part> parts = explanation.partsWith(maps, Integer.MAX_VALUE);
    int[] partOf = new int[explanation.trials().count()];
    for (int index = 0; index < parts.size(); index++) {
      for (int trial : parts.get(index).members()) {
        partOf[trial] = index;
      }
    }
    Averages averages = maps.attribution();
    List<int[]> subjects =
        IntStream.range(0, averages.subjects().size())
            .mapToObj(subject -> averages.only(subject).members())
            .toList();
    boolean foldsWithin =
        subjects.stream()
            .anyMatch(own -> Arrays.stream(own).map(trial -> partOf[trial]).distinct().count() > 1);
    boolean foldsAcross = !foldsWithin && parts.size() > 1 && !explanation.decodersAreOwn();
    List<Double> similarities = new ArrayList<>();
    for (int[] own : foldsAcross ? List.of(averages.members()) : subjects) {
      IntPredicate first =
          foldsWithin || foldsAcross
              ? trial -> partOf[trial] % 2 == 0
              : trial -> trial < own[own.length / 2];
      int[] one = Arrays.stream(own).filter(first).toArray();
      int[] other = Arrays.stream(own).filter(first.negate()).toArray();
      if (one.length > 0 && other.length > 0) {
        similarities.add(
            Maps.correlation(Maps.mean(maps.axes(), one), Maps.mean(maps.axes(), other)));
      }
    }
    if (similarities.isEmpty()) {
      return new Check(
          QUESTION, Check.Answer.NOT_TESTED, "There are too few trials to make two maps.");
    }
    double mean = similarities.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    return new Check(
        QUESTION,
        mean >= LEAST_SIMILAR,
        (foldsWithin || foldsAcross
                ? "The maps of the odd and the even folds"
                : "There are no folds to compare; the maps of the first and the second half of the trials")
            + " correlate by r = "
            + Text.fixed(mean, 2)
            + (similarities.size() > 1 ? " in the mean over subjects" : "")
            + " (it must reach "
            + LEAST_SIMILAR
            + ").");
  }
}
