package org.erplens.stats.split;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.stats.Indices;
import org.erplens.stats.Subjects;
import org.erplens.stats.design.Design;

/** The trials that are to be split, subject by subject, and the schemes that they allow. */
final class Cohort {
  private final TrialTable table;
  private final int[] labels;
  private final boolean labelsOfSubjects;
  private final Map<String, int[]> subjects;

  /** Takes the trials that have a class. {@code random} picks those that balancing keeps. */
  Cohort(TrialTable table, boolean balance, SplittableRandom random) {
    this.table = table;
    labels = table.classIndices();
    labelsOfSubjects = Design.of(table).classIsBetween();
    int[] labelled =
        IntStream.range(0, labels.length).filter(trial -> labels[trial] >= 0).toArray();
    subjects = Indices.groups(labelled, Subjects.names(table)::get);
    if (balance && !labelsOfSubjects) {
      subjects.replaceAll((name, members) -> balanced(members, random));
    }
  }

  /** The trials of each subject. */
  Map<String, int[]> subjects() {
    return subjects;
  }

  /** The subjects' trials, class by class if labels belong to subjects, and else all together. */
  Collection<List<int[]>> strata() {
    return subjects.values().stream()
        .collect(
            Collectors.groupingBy(
                trials -> labelsOfSubjects ? labels[trials[0]] : 0,
                TreeMap::new,
                Collectors.toList()))
        .values();
  }

  boolean variesInSubjects(String column) {
    List<String> cells = table.column(column);
    return subjects.values().stream()
        .anyMatch(trials -> Indices.groups(trials, cells::get).size() > 1);
  }

  /**
   * The settings to use. Where labels belong to subjects, whole subjects are held out, since a
   * decoder would learn a person's label from that person's other trials.
   */
  SplitSettings fit(SplitSettings asked, Progress progress) {
    Scheme scheme = asked.scheme();
    if (!labelsOfSubjects && scheme != Scheme.SUBJECT_FOLDS) {
      return asked;
    }
    boolean balance = asked.balanceFirst() && !labelsOfSubjects;
    if (balance != asked.balanceFirst()) {
      progress.warn(
          "The classes were not balanced first, since each subject has only one of them.");
    }
    if (scheme == Scheme.LEAVE_EXPERIMENT_OUT
        || (scheme == Scheme.LEAVE_VALUE_OUT && !variesInSubjects(asked.column()))) {
      return new SplitSettings(
          scheme, asked.folds(), asked.repeats(), asked.testShare(), asked.column(), balance);
    }
    int fewest = strata().stream().mapToInt(List::size).min().orElseThrow();
    if (fewest < 2) {
      throw labelsOfSubjects
          ? UserError.of(
              "Each subject has trials of one class only, so whole subjects must be held out, but a class has just one subject.",
              "Add subjects; or, if these files are runs of one person, join them with --subject-pattern.")
          : scheme.tooFew("subjects", 2, 1);
    }
    int count = scheme == Scheme.LOSO ? fewest : Math.min(asked.folds(), fewest);
    if (scheme == Scheme.LOSO) {
      progress.warn(
          "Each subject has trials of one class only, and leaving out one person would tilt the training set against that person's class. So in place of loso, the scheme is subject-folds, with "
              + count
              + " folds that each leave out one person of the smallest class and their share of the others.");
    } else if (scheme != Scheme.SUBJECT_FOLDS) {
      progress.warn(
          "Each subject has trials of one class only, so the scheme is subject-folds, with "
              + count
              + " folds of whole subjects, in place of "
              + scheme.id()
              + ".");
    } else if (count < asked.folds()) {
      progress.note("There are subjects for only " + count + " folds.");
    }
    return new SplitSettings(
        Scheme.SUBJECT_FOLDS, count, asked.repeats(), asked.testShare(), "", balance);
  }

  private int[] balanced(int[] trials, SplittableRandom random) {
    Collection<int[]> classes = Indices.byClass(trials, labels);
    int fewest = classes.stream().mapToInt(members -> members.length).min().orElseThrow();
    return Indices.union(
        classes.stream()
            .map(members -> Arrays.copyOf(Indices.shuffled(members, random), fewest))
            .toList());
  }
}
