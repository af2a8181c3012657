package org.erplens.evaluate.timecourse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.erplens.data.Planes;
import org.erplens.data.Trials;
import org.erplens.stats.Indices;
import org.erplens.stats.Subjects;

/**
 * A split whose trials are averaged at random, as in Bae and Luck (2018). No average mixes
 * subjects, or training and test trials; every class has as many averages, each of as many trials.
 */
record PseudoTrials(Features features, Split split) {
  static PseudoTrials draw(Features source, Split split, int size, SplittableRandom random) {
    List<String> subjects = Subjects.names(source.trials().table());
    List<int[]> averages = new ArrayList<>();
    UnaryOperator<int[]> averaged =
        trials -> {
          int first = averages.size();
          int count = perClass(trials, source.labels(), source.classes(), subjects, size);
          for (int[] members : source.byClass(Indices.shuffled(trials, random))) {
            List<int[]> possible = new ArrayList<>();
            for (int[] own : Indices.groups(members, subjects::get).values()) {
              for (int start = 0; start + size <= own.length; start += size) {
                possible.add(Arrays.copyOfRange(own, start, start + size));
              }
            }
            Arrays.stream(Indices.shuffled(IntStream.range(0, possible.size()).toArray(), random))
                .limit(count)
                .forEach(place -> averages.add(possible.get(place)));
          }
          return IntStream.range(first, averages.size()).toArray();
        };
    int[] training = averaged.apply(split.training());
    Map<String, int[]> tests = new LinkedHashMap<>();
    split.tests().forEach((name, trials) -> tests.put(name, averaged.apply(trials)));
    int[] firsts = averages.stream().mapToInt(members -> members[0]).toArray();
    Trials means =
        source
            .trials()
            .withTrials(
                averages.stream().map(members -> Planes.mean(source.trials(), members)).toList(),
                source.trials().table().select(firsts));
    return new PseudoTrials(
        Features.of(means, Arrays.stream(firsts).map(trial -> source.labels()[trial]).toArray()),
        new Split(training, tests, split.seed()));
  }

  /** How many averages of this size every class can give. */
  static int perClass(int[] trials, int[] labels, int classes, List<String> subjects, int size) {
    int[] counts = new int[classes];
    for (int[] own : Indices.groups(trials, subjects::get).values()) {
      Indices.byClass(own, labels)
          .forEach(members -> counts[labels[members[0]]] += members.length / size);
    }
    return Arrays.stream(counts).min().orElseThrow();
  }
}
