package org.erplens.stats.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.stats.Indices;
import org.erplens.stats.Subjects;
import org.erplens.stats.TimeLines;
import org.erplens.util.Text;

/** Makes the folds of every scheme. */
final class Splitter {
  private static final int[] NONE = {};

  /**
   * A subject needs so many trials of a class for one to test, one to validate and one to train.
   */
  private static final int FEWEST_TO_HOLD_OUT = 3;

  private final TrialTable table;
  private final int[] labels;
  private final TimeLines time;
  private final SplittableRandom random;
  private final ClassCounts counts;
  private final Progress progress;
  private final SplitSettings asked;
  private final Cohort cohort;
  private final Map<String, int[]> subjects;
  private final int[] all;
  private final List<Fold> folds = new ArrayList<>();
  private int repeat;

  Splitter(
      Trials trials,
      SplitSettings asked,
      long seed,
      UnaryOperator<String> placeOf,
      Progress progress) {
    this.table = trials.table();
    this.labels = table.classIndices();
    this.time = new TimeLines(trials);
    this.random = new SplittableRandom(seed);
    this.progress = progress;
    this.asked = asked;
    this.cohort = new Cohort(table, asked.balanceFirst(), random);
    this.subjects = cohort.subjects();
    this.counts = new ClassCounts(table.classes(), labels, subjects.size(), placeOf);
    this.all = Indices.union(subjects.values());
  }

  Splits split() {
    if (table.classes().size() < 2) {
      throw UserError.of(
          "A decoder needs two or more classes, but the trials have "
              + Text.count(table.classes().size(), "class")
              + ".",
          "Name them with --classes, such as 'standard=1;target=2'.");
    }
    counts.requireEach(all, 2, "", "any scheme");
    SplitSettings settings = cohort.fit(asked, progress);
    if (isBySubject(settings)) {
      leaveOutWhoLacksAClass();
    }
    for (repeat = 1; repeat <= settings.repeats(); repeat++) {
      progress.checkCancelled();
      addRepeat(settings);
    }
    SplitAdvice.give(settings, time, all, progress);
    List<String> names = Subjects.names(table);
    boolean across =
        folds.stream()
            .allMatch(
                fold -> {
                  Set<String> tested =
                      Arrays.stream(fold.test()).mapToObj(names::get).collect(Collectors.toSet());
                  return Arrays.stream(fold.training())
                      .mapToObj(names::get)
                      .noneMatch(tested::contains);
                });
    return new Splits(settings, folds, across, SplitAdvice.describe(settings, across));
  }

  /** Whether each subject gets decoders of their own, which need every class. */
  private boolean isBySubject(SplitSettings settings) {
    return switch (settings.scheme()) {
      case BLOCKS, KFOLD, HOLDOUT, LEAVE_RUN_OUT, LEAVE_SESSION_OUT -> true;
      case LEAVE_VALUE_OUT -> cohort.variesInSubjects(asked.column());
      default -> false;
    };
  }

  private void leaveOutWhoLacksAClass() {
    List<String> lacking =
        subjects.entrySet().stream()
            .filter(one -> Indices.byClass(one.getValue(), labels).size() < table.classes().size())
            .map(Map.Entry::getKey)
            .toList();
    if (!lacking.isEmpty() && lacking.size() < subjects.size()) {
      lacking.forEach(subjects::remove);
      progress.warn(
          "These subjects lack a class, and are left out: " + String.join(", ", lacking) + ".");
    }
  }

  private void addRepeat(SplitSettings settings) {
    switch (settings.scheme()) {
      case BLOCKS -> subjects.forEach((name, trials) -> blocks(name, trials, settings.folds()));
      case KFOLD -> subjects.forEach((name, trials) -> kfold(name, trials, settings.folds()));
      case HOLDOUT ->
          subjects.forEach(
              (name, trials) -> {
                counts.requireEach(trials, FEWEST_TO_HOLD_OUT, name, "a hold-out");
                add(name, "hold-out", trials, NONE, share(trials));
              });
      case POOLED_HOLDOUT -> {
        counts.requireEach(all, FEWEST_TO_HOLD_OUT, "", "a hold-out");
        add(
            "",
            "pooled hold-out",
            all,
            NONE,
            Indices.union(subjects.values().stream().map(this::share).toList()));
      }
      case LOSO -> across(table.subjects(), "subjects", false);
      case LEAVE_TWO_OUT -> across(table.subjects(), "subjects", true);
      case SUBJECT_FOLDS -> subjectFolds(settings.folds());
      case LEAVE_RUN_OUT -> within(runNames(), "run");
      case LEAVE_SESSION_OUT -> within(table.column(TrialTable.SESSION), "session");
      case LEAVE_EXPERIMENT_OUT ->
          across(table.column(TrialTable.EXPERIMENT), "experiments", false);
      case LEAVE_VALUE_OUT -> {
        if (cohort.variesInSubjects(asked.column())) {
          within(table.column(asked.column()), asked.column());
        } else {
          across(table.column(asked.column()), "values of '" + asked.column() + "'", false);
        }
      }
    }
  }

  private void blocks(String subject, int[] trials, int count) {
    counts.requireEach(trials, count, subject, count + " blocks");
    int[] order = time.inOrder(trials);
    long changes =
        IntStream.range(1, order.length)
            .filter(at -> labels[order[at]] != labels[order[at - 1]])
            .count();
    boolean sorted = changes < table.classes().size();
    if (sorted) {
      progress.warn(
          "The trials are sorted by class, so blocks were cut from each class separately. If they were also recorded"
              + " that way, a decoder can tell the classes by slow drifts alone.");
    }
    Collection<int[]> stretches = sorted ? Indices.byClass(order, labels) : List.of(order);
    for (int block = 0; block < count; block++) {
      int index = block;
      int[] test =
          Indices.union(
              stretches.stream().map(stretch -> Indices.part(stretch, index, count)).toList());
      add(subject, "block " + (block + 1), time.clearOf(trials, test), NONE, test);
    }
  }

  private void kfold(String subject, int[] trials, int count) {
    counts.requireEach(trials, count, subject, count + " folds");
    int[] deck =
        Indices.byClass(trials, labels).stream()
            .flatMapToInt(members -> Arrays.stream(Indices.shuffled(members, random)))
            .toArray();
    for (int fold = 0; fold < count; fold++) {
      add(
          subject,
          "fold " + (fold + 1),
          trials,
          NONE,
          dealt(deck.length, fold, count).map(card -> deck[card]).sorted().toArray());
    }
  }

  private void subjectFolds(int count) {
    List<int[]> deck = new ArrayList<>();
    for (List<int[]> stratum : cohort.strata()) {
      Arrays.stream(Indices.shuffled(IntStream.range(0, stratum.size()).toArray(), random))
          .forEach(index -> deck.add(stratum.get(index)));
    }
    for (int fold = 0; fold < count; fold++) {
      add(
          "",
          "subject fold " + (fold + 1),
          all,
          NONE,
          Indices.union(dealt(deck.size(), fold, count).mapToObj(deck::get).toList()));
    }
  }

  /** Dealing round the table gives every fold its share of each kind in a sorted deck. */
  private static IntStream dealt(int cards, int fold, int count) {
    return IntStream.iterate(fold, card -> card < cards, card -> card + count);
  }

  private void across(List<String> cells, String plural, boolean anotherValidates) {
    Map<String, int[]> groups = Indices.groups(all, cells::get);
    int needed = anotherValidates ? 3 : 2;
    if (groups.size() < needed) {
      throw asked.scheme().tooFew(plural, needed, groups.size());
    }
    List<int[]> members = List.copyOf(groups.values());
    int index = 0;
    for (String name : groups.keySet()) {
      int other = (index + 1 + random.nextInt(members.size() - 1)) % members.size();
      add(
          name,
          "left out",
          all,
          anotherValidates ? members.get(other) : NONE,
          members.get(index++));
    }
  }

  private void within(List<String> cells, String noun) {
    int before = folds.size();
    List<String> single = new ArrayList<>();
    subjects.forEach(
        (subject, trials) -> {
          Map<String, int[]> groups = Indices.groups(trials, cells::get);
          if (groups.size() < 2) {
            single.add(subject);
            return;
          }
          counts.requireEach(trials, 2, subject, "leaving out a " + noun);
          groups.forEach(
              (value, test) ->
                  add(
                      subject,
                      noun + " " + (value.isEmpty() ? "unknown" : value),
                      time.clearOf(trials, test),
                      NONE,
                      test));
        });
    if (folds.size() == before) {
      throw UserError.of(
          "No subject has more than one " + noun + " to leave out.",
          "Choose another --scheme, or say which files belong to one subject with --subject-pattern.");
    } else if (!single.isEmpty()) {
      progress.warn(
          "These subjects have only one "
              + noun
              + " and were not tested: "
              + String.join(", ", single)
              + ".");
    }
  }

  private List<String> runNames() {
    List<String> sessions = table.column(TrialTable.SESSION);
    List<String> runs = table.column(TrialTable.RUN);
    return IntStream.range(0, labels.length)
        .mapToObj(
            trial ->
                runs.get(trial)
                    + (sessions.get(trial).isEmpty() ? "" : " of session " + sessions.get(trial)))
        .toList();
  }

  private int[] share(int[] trials) {
    return Indices.union(
        Indices.byClass(trials, labels).stream()
            .map(members -> Indices.sample(members, asked.testShare(), random))
            .toList());
  }

  private void add(String subject, String part, int[] pool, int[] validation, int[] test) {
    String name =
        (subject.isEmpty() ? "" : subject + ", ")
            + part
            + (asked.repeats() > 1 ? ", repeat " + repeat : "");
    folds.add(
        new Fold(
            folds.size() + 1,
            repeat,
            name,
            Indices.without(Indices.without(pool, test), validation),
            validation,
            test));
  }
}
