package org.erplens.evaluate.timecourse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.signal.events.Selection;
import org.erplens.stats.Indices;
import org.erplens.stats.Subjects;
import org.erplens.stats.design.Design;
import org.erplens.stats.split.Fold;
import org.erplens.stats.split.Splits;

/** Cuts the folds down to the conditions that train and test, and to those that can be scored. */
final class SplitPlan {
  /** With two trials of a class, Ledoit and Wolf's rule finds no shrinkage. */
  private static final int FEWEST_TO_TRAIN = 3;

  private final TrialTable table;
  private final int[] labels;
  private final TimecourseSettings settings;
  private final List<String> subjects;
  private final boolean ownLabels;
  private final List<String> units;

  /** Splits that share trials, and so the sums of their covariances. */
  final List<List<Split>> groups = new ArrayList<>();

  /** How many tests lacked a class on one side, by name. */
  final Map<String, Integer> skipped = new LinkedHashMap<>();

  /** The labels may differ from the table's, as in a permutation. */
  SplitPlan(TrialTable table, int[] labels, Splits splits, TimecourseSettings settings) {
    this(table, labels, splits, settings, Subjects.names(table));
  }

  /** {@code units} names, for each trial, the test that it is part of within its fold. */
  SplitPlan(
      TrialTable table,
      int[] labels,
      Splits splits,
      TimecourseSettings settings,
      List<String> units) {
    this.units = units;
    this.table = table;
    this.labels = labels;
    this.settings = settings;
    subjects = Subjects.names(table);
    ownLabels = Design.of(table).classIsBetween();
    BitSet mayTrain = allowed(settings.trainOn(), "--train-on");
    BitSet mayTest = allowed(settings.testOn(), "--test-on");
    BitSet seen = new BitSet();
    int repeat = 0;
    for (Fold fold : splits.folds()) {
      int[] training = Arrays.stream(fold.training()).filter(mayTrain::get).toArray();
      Map<String, int[]> tests =
          tests(fold, training, Arrays.stream(fold.test()).filter(mayTest::get).toArray());
      if (tests.isEmpty()) {
        continue;
      }
      if (fold.repeat() != repeat
          || IntStream.concat(Arrays.stream(training), Arrays.stream(fold.test()))
              .noneMatch(seen::get)) {
        groups.add(new ArrayList<>());
        seen.clear();
        repeat = fold.repeat();
      }
      Arrays.stream(training).forEach(seen::set);
      groups.get(groups.size() - 1).add(new Split(training, tests, fold.seed(settings.seed())));
    }
  }

  /** Refuses a plan that tests nothing, and says what it leaves out. */
  void check(Progress progress) {
    String unit = settings.average() > 1 ? "pseudo-trials of " + settings.average() : "trials";
    String need = "every class needs " + FEWEST_TO_TRAIN + " " + unit + " to train and one to test";
    if (groups.isEmpty()) {
      boolean conditions =
          !settings.trainOn().equals(Selection.ALL) || !settings.testOn().equals(Selection.ALL);
      throw UserError.of(
          "No fold can be scored: " + need + ".",
          (settings.average() > 1 ? "Lower --average or --folds" : "Add trials, or change --folds")
              + (conditions
                  ? ". If the conditions are groups of subjects, choose --scheme loso."
                  : "."));
    }
    Set<String> scored =
        groups.stream()
            .flatMap(List::stream)
            .flatMap(split -> split.tests().keySet().stream())
            .collect(Collectors.toSet());
    List<String> lost = skipped.keySet().stream().filter(name -> !scored.contains(name)).toList();
    if (!lost.isEmpty()) {
      progress.warn(
          "These have no time course, since " + need + ": " + String.join(", ", lost) + ".");
    }
    List<String> partly =
        skipped.keySet().stream()
            .filter(scored::contains)
            .map(name -> skipped.get(name) + " of " + name)
            .toList();
    if (!partly.isEmpty()) {
      progress.note(
          "Some folds were not scored, since " + need + ": " + String.join(", ", partly) + ".");
    }
  }

  /**
   * A subject with one class has no AUC, so where labels belong to subjects a fold is scored whole.
   */
  private Map<String, int[]> tests(Fold fold, int[] training, int[] test) {
    Map<String, int[]> tests =
        Indices.groups(test, trial -> ownLabels ? fold.name() : units.get(trial));
    boolean trainable = fewest(training) >= FEWEST_TO_TRAIN;
    tests
        .entrySet()
        .removeIf(
            entry -> {
              boolean lacking = !trainable || fewest(entry.getValue()) < 1;
              if (lacking) {
                skipped.merge(entry.getKey(), 1, Integer::sum);
              }
              return lacking;
            });
    return tests;
  }

  private int fewest(int[] trials) {
    return settings.average() > 1
        ? PseudoTrials.perClass(
            trials, labels, table.classes().size(), subjects, settings.average())
        : Arrays.stream(counts(trials)).min().orElseThrow();
  }

  private int[] counts(int[] trials) {
    int[] counts = new int[table.classes().size()];
    Arrays.stream(trials)
        .filter(trial -> labels[trial] >= 0)
        .forEach(trial -> counts[labels[trial]]++);
    return counts;
  }

  private BitSet allowed(Selection selection, String option) {
    int[] chosen = selection.indices(table);
    List<String> present = Arrays.stream(chosen).mapToObj(table.labels()::get).distinct().toList();
    for (String name : table.classes()) {
      if (!present.contains(name)) {
        throw UserError.of(
            "No trial of the class '" + name + "' meets " + option + " '" + selection + "'.",
            "Choose a condition that occurs in every class.");
      }
    }
    BitSet allowed = new BitSet();
    Arrays.stream(chosen).forEach(allowed::set);
    return allowed;
  }
}
