package org.erplens.evaluate.timecourse;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Planes;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.Workers;
import org.erplens.stats.Indices;
import org.erplens.stats.Subjects;
import org.erplens.stats.design.Design;
import org.erplens.stats.split.Splits;

/** Decodes again and again with shuffled labels, on the same folds. */
final class Permutations {
  private static final String TASK = "Decoding shuffled labels";

  private final Features features;
  private final Splits splits;
  private final List<int[]> neighbourhoods;
  private final TimecourseSettings settings;
  private final Collection<List<int[]>> strata;

  Permutations(
      Features features, Splits splits, List<int[]> neighbourhoods, TimecourseSettings settings) {
    this.features = features;
    this.splits = splits;
    this.neighbourhoods = neighbourhoods;
    this.settings = settings;
    strata = strata(features.trials().table(), splits, settings);
  }

  /** Each subject's maps under the permutation with this number. */
  FoldMeans decode(int draw, int threads, Progress progress) {
    int[] labels =
        shuffled(
            features.labels(),
            strata,
            new SplittableRandom(new SplittableRandom(~settings.seed()).nextLong() + draw).split());
    SplitPlan plan = new SplitPlan(features.trials().table(), labels, splits, settings);
    if (plan.groups.isEmpty()) {
      throw UserError.of(
          "With shuffled labels, no fold has enough trials of every class.",
          "Lower --average or --folds.");
    }
    return FoldMeans.of(
        Features.of(features.trials(), labels),
        plan,
        neighbourhoods,
        settings,
        threads,
        new ForwardingProgress(progress) {
          @Override
          public void advance(String task, long done, long total) {
            super.advance(TASK, done, total);
          }
        });
  }

  /** For each of the permutations that the settings ask for, the group's mean maps. */
  List<Map<FoldMeans.Kind, float[]>> means(int threads, Progress progress) {
    AtomicInteger done = new AtomicInteger();
    return Workers.map(
        threads,
        settings.permutations(),
        draw -> {
          FoldMeans found = decode(draw, 1, ForwardingProgress.withoutAdvance(progress));
          Map<FoldMeans.Kind, float[]> means = new HashMap<>();
          for (FoldMeans.Kind kind :
              List.of(
                  FoldMeans.Kind.CURVE,
                  FoldMeans.Kind.GENERALIZATION,
                  FoldMeans.Kind.SEARCHLIGHT)) {
            Collection<float[]> maps = found.get(kind).values();
            if (!maps.isEmpty()) {
              means.put(kind, Planes.mean(maps));
            }
          }
          progress.advance(TASK, done.incrementAndGet(), settings.permutations());
          return means;
        });
  }

  /**
   * The sets within which labels change places: trials of one subject and condition that the first
   * repeat tests in the same fold, so that a stratified fold stays stratified. Where labels belong
   * to subjects, whole subjects change places.
   */
  private static Collection<List<int[]>> strata(
      TrialTable table, Splits splits, TimecourseSettings settings) {
    int[] labels = table.classIndices();
    int[] tested = new int[table.size()];
    splits.folds().stream()
        .filter(fold -> fold.repeat() == 1)
        .forEach(
            fold -> Arrays.stream(fold.test()).forEach(trial -> tested[trial] = fold.number()));
    int[] used =
        splits.folds().stream()
            .flatMapToInt(
                fold ->
                    IntStream.concat(Arrays.stream(fold.training()), Arrays.stream(fold.test())))
            .distinct()
            .sorted()
            .filter(trial -> labels[trial] >= 0)
            .toArray();
    int[] training = settings.trainOn().indices(table);
    int[] test = settings.testOn().indices(table);
    List<String> subjects = Subjects.names(table);
    boolean own = Design.of(table).classIsBetween();
    Collection<int[]> units =
        own
            ? Indices.groups(used, subjects::get).values()
            : Arrays.stream(used).mapToObj(trial -> new int[] {trial}).toList();
    return units.stream()
        .collect(
            Collectors.groupingBy(
                unit ->
                    List.of(
                        own ? "" : subjects.get(unit[0]),
                        tested[unit[0]],
                        Arrays.binarySearch(training, unit[0]) >= 0,
                        Arrays.binarySearch(test, unit[0]) >= 0),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }

  private static int[] shuffled(
      int[] labels, Collection<List<int[]>> strata, SplittableRandom random) {
    int[] changed = labels.clone();
    for (List<int[]> units : strata) {
      int[] drawn =
          Indices.shuffled(units.stream().mapToInt(unit -> labels[unit[0]]).toArray(), random);
      for (int place = 0; place < drawn.length; place++) {
        for (int trial : units.get(place)) {
          changed[trial] = drawn[place];
        }
      }
    }
    return changed;
  }
}
