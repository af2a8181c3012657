package org.erplens.explain.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.explain.Maps;
import org.erplens.stats.Indices;
import org.erplens.stats.Rows;
import org.erplens.stats.Subjects;
import org.erplens.stats.TimeLines;
import org.erplens.util.Medians;

/** Decides which trials and subjects can be measured, and says which cannot. */
final class Sample {
  /** With so many trials of a class, a template loses little by a fifth of them. */
  private static final int MANY_TRIALS = 30;

  /** One trial of millivolts would be its subject's whole template. By root mean square. */
  private static final int LARGEST_SIZE = 5;

  private Sample() {}

  /** The folds of each subject who has enough trials of some class. */
  static List<Blocks> blocks(Epochs epochs, Progress progress) {
    int[] labels = epochs.table().classIndices();
    List<String> classes = epochs.table().classes();
    Map<String, int[]> subjects = Subjects.groups(epochs.table());
    double[] sizes =
        epochs.planes().stream()
            .map(Maps::doubles)
            .mapToDouble(plane -> Math.sqrt(Rows.dot(plane, plane)))
            .toArray();
    ToDoubleFunction<int[]> usualSize =
        trials -> Medians.median(Arrays.stream(trials).mapToDouble(trial -> sizes[trial]));
    double groupSize = Medians.median(subjects.values().stream().mapToDouble(usualSize));
    double fewest =
        Medians.median(
            subjects.values().stream()
                .mapToDouble(
                    trials ->
                        Indices.byClass(trials, labels).stream()
                            .mapToInt(own -> own.length)
                            .min()
                            .orElseThrow()));
    // A lone subject has nobody to borrow from, so every training trial counts.
    int folds = fewest >= MANY_TRIALS * (subjects.size() > 1 ? 1 : 4) ? 5 : 10;
    TimeLines time = new TimeLines(epochs);
    List<Blocks> blocks = new ArrayList<>();
    List<String> few = new ArrayList<>();
    List<String> spoiled = new ArrayList<>();
    subjects.forEach(
        (subject, trials) -> {
          double size = usualSize.applyAsDouble(trials);
          int[] clean =
              Arrays.stream(trials)
                  .filter(trial -> sizes[trial] > 0 && sizes[trial] <= LARGEST_SIZE * size)
                  .toArray();
          if (clean.length < trials.length) {
            spoiled.add((trials.length - clean.length) + " of " + subject);
          }
          if (size > LARGEST_SIZE * groupSize) {
            progress.warn(
                "The trials of "
                    + subject
                    + " are "
                    + Math.round(size / groupSize)
                    + " times as large as most subjects', so they will dominate every mean amplitude. Check their unit.");
          }
          Blocks own =
              Blocks.of(
                  subject,
                  size > 2 * groupSize ? 2 * groupSize / size : 1,
                  clean,
                  labels,
                  classes.size(),
                  folds,
                  time);
          Arrays.stream(trials)
              .map(trial -> labels[trial])
              .distinct()
              .filter(label -> label >= 0 && !own.has(label))
              .forEach(label -> few.add("'" + classes.get(label) + "' of " + subject));
          if (IntStream.range(0, classes.size()).anyMatch(own::has)) {
            blocks.add(own);
          }
        });
    report(blocks, spoiled, few, progress);
    return blocks;
  }

  private static void report(
      List<Blocks> blocks, List<String> spoiled, List<String> few, Progress progress) {
    if (!spoiled.isEmpty()) {
      progress.warn(
          "Trials that are flat, or over "
              + LARGEST_SIZE
              + " times as large as their subject's usual one, have no latency or amplitude: "
              + String.join(", ", spoiled)
              + ".");
    }
    String need =
        "A template needs "
            + Blocks.FEWEST_TRIALS
            + " trials of a class in a subject, not all of which overlap";
    if (blocks.isEmpty()) {
      throw UserError.of(
          need + ", and no subject has them.",
          "Check --classes, or join a person's files with --subject-pattern.");
    } else if (!few.isEmpty()) {
      progress.warn(need + ". These are not measured: " + String.join(", ", few) + ".");
    }
  }
}
