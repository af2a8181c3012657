package org.erplens.stats.split;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.erplens.Toy;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.runtime.MessageLog;
import org.erplens.stats.Indices;
import org.erplens.stats.TimeLines;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SplitsTest {
  private final MessageLog log = new MessageLog(Progress.NONE);

  private Splits split(Trials trials, Scheme scheme) {
    return Splits.of(trials, SplitSettings.of(scheme), 1, log);
  }

  private static Set<String> cells(Trials trials, String column, int[] chosen) {
    return new TreeSet<>(trials.table().select(chosen).column(column));
  }

  private static int[] range(int from, int to) {
    return IntStream.range(from, to).toArray();
  }

  @Test
  void blocksDropExactlyTheTrialsThatTouchTheTestBlock() {
    // Onsets are 0.15 s apart and windows 0.8 s long, so five neighbours overlap.
    Fold second = split(Toy.study(1, 100, 3, 0, 1), Scheme.BLOCKS).folds().get(1);
    assertThat(second.test()).isEqualTo(range(20, 40));
    assertThat(second.training()).isEqualTo(Indices.union(List.of(range(0, 15), range(45, 100))));
    assertThat(split(Toy.study(1, 100, 30, 0, 1), Scheme.BLOCKS).folds().get(1).training())
        .hasSize(80);
    assertThat(log.warnings()).isEmpty();
  }

  @Test
  void blocksFollowOnsetsAndRunsRatherThanTheStoredOrder() {
    Epochs reversed =
        Toy.study(1, 100, 3, 0, 1)
            .select(IntStream.range(0, 100).map(trial -> 99 - trial).toArray());
    assertThat(split(reversed, Scheme.BLOCKS).folds().get(0).test()).isEqualTo(range(80, 100));
    Epochs twoRuns = Toy.with(Toy.study(1, 100, 3, 0, 1), "run", trial -> trial < 20 ? "1" : "2");
    assertThat(split(twoRuns, Scheme.BLOCKS).folds().get(0).training()).isEqualTo(range(20, 100));
  }

  @Test
  void withoutOnsetsAGapIsKeptAndAnnounced() {
    Fold first =
        split(Toy.with(Toy.study(1, 200, 3, 0, 1), "onset", trial -> ""), Scheme.BLOCKS)
            .folds()
            .get(0);
    assertThat(first.training()).isEqualTo(range(48, 200));
    assertThat(log.notes()).singleElement().asString().contains("no onsets", "8 trials");
  }

  @Test
  void trialsSortedByClassStillGiveBlocksWithEveryClass() {
    Epochs sorted =
        Toy.with(Toy.study(1, 100, 30, 0, 1), "label", trial -> trial < 70 ? "standard" : "target");
    assertThat(split(sorted, Scheme.BLOCKS).folds())
        .allSatisfy(fold -> assertThat(cells(sorted, "label", fold.test())).hasSize(2));
    assertThat(log.warnings()).singleElement().asString().contains("sorted by class");
  }

  @ParameterizedTest
  @CsvSource({
    "blocks,30,false",
    "kfold,30,false",
    "holdout,6,false",
    "pooled-holdout,2,false",
    "loso,6,true",
    "leave-two-out,6,true",
    "subject-folds,6,true",
    "leave-run-out,24,false",
    "leave-session-out,12,false",
    "leave-experiment-out,4,true",
    "leave-value-out,18,false"
  })
  void noSchemeTestsWhatItTrainsOn(String scheme, int count, boolean across) {
    Epochs trials = Toy.with(Toy.study(3, 80, 3, 0, 1), "session", trial -> "s" + trial % 80 / 40);
    trials =
        Toy.with(
            Toy.with(trials, "run", trial -> "r" + trial % 40 / 20),
            "experiment",
            trial -> trial < 80 ? "a" : "b");
    trials = Toy.with(trials, "colour", trial -> "c" + trial % 80 / 27);
    Splits splits =
        Splits.of(
            trials, new SplitSettings(Scheme.named(scheme), 5, 2, 0.2, "colour", false), 1, log);
    assertThat(splits.folds().stream().map(Fold::number))
        .isEqualTo(IntStream.rangeClosed(1, count).boxed().toList());
    assertThat(splits.acrossSubjects()).isEqualTo(across);
    for (Fold fold : splits.folds()) {
      assertThat(Indices.union(List.of(fold.training(), fold.validation(), fold.test())))
          .doesNotHaveDuplicates();
      assertThat(fold.validation()).hasSize(scheme.equals("leave-two-out") ? 80 : 0);
      assertThat(
              new TimeLines(trials).clearOf(fold.training(), fold.test()).length
                  < fold.training().length)
          .isEqualTo(splits.scheme().shuffled());
    }
    if (!scheme.contains("holdout")) {
      assertThat(
              Indices.union(
                  splits.folds().stream()
                      .filter(fold -> fold.repeat() == 2)
                      .map(Fold::test)
                      .toList()))
          .isEqualTo(range(0, 240));
    }
    assertThat(log.warnings().stream().anyMatch(warning -> warning.contains("overlap")))
        .isEqualTo(splits.scheme().shuffled());
  }

  @Test
  void shuffledFoldsAreStratifiedAndDifferByRepeat() {
    Epochs trials = Toy.study(1, 100, 30, 0, 1);
    List<Fold> folds =
        Splits.of(trials, new SplitSettings(Scheme.KFOLD, 5, 2, 0.2, "", false), 1, log).folds();
    assertThat(folds)
        .allSatisfy(
            fold ->
                assertThat(trials.table().select(fold.test()).where("label", "target")).hasSize(5));
    assertThat(folds.get(0).test()).isNotEqualTo(folds.get(5).test());
    assertThat(log.warnings()).isEmpty();
  }

  @Test
  void balancingFirstBalancesTheTestTrialsAndSaysSo() {
    Epochs trials = Toy.study(2, 100, 30, 0, 1);
    Splits splits =
        Splits.of(trials, new SplitSettings(Scheme.POOLED_HOLDOUT, 5, 1, 0.2, "", true), 1, log);
    assertThat(trials.table().select(splits.folds().get(0).test()).groups("label").values())
        .hasSize(2)
        .allMatch(members -> members.length == 10);
    assertThat(splits.folds().get(0).training()).hasSize(80);
    assertThat(splits.step().sentence()).contains("undersampled");
  }

  @Test
  void labelsOfSubjectsForceFoldsOfWholeSubjects() {
    Epochs trials =
        Toy.with(Toy.study(8, 12, 30, 0, 1), "label", trial -> trial < 48 ? "standard" : "target");
    Splits splits = split(trials, Scheme.KFOLD);
    assertThat(splits.scheme()).isEqualTo(Scheme.SUBJECT_FOLDS);
    assertThat(splits.acrossSubjects()).isTrue();
    assertThat(splits.folds())
        .hasSize(4)
        .allSatisfy(fold -> assertThat(cells(trials, "label", fold.test())).hasSize(2));
    Validation parts = Validation.split(trials, 0.25, 1);
    assertThat(cells(trials, "subject", parts.validation()))
        .hasSize(2)
        .doesNotContainAnyElementsOf(cells(trials, "subject", parts.training()));
  }

  @Test
  void validationTrialsTouchNoTrainingTrial() {
    Validation parts = Validation.split(Toy.study(1, 100, 3, 0, 1), 0.2, 1);
    assertThat(parts.validation()).isEqualTo(range(80, 100));
    assertThat(parts.training()).isEqualTo(range(0, 75));
    Epochs apart = Toy.study(2, 100, 30, 0, 1);
    TrialTable aside = apart.table().select(Validation.split(apart, 0.2, 1).validation());
    assertThat(aside.where("subject", "S2")).hasSize(20);
    assertThat(aside.where("label", "target")).hasSize(10);
  }

  @Test
  void tooFewTrialsOrSubjectsAreRefusedByFile() {
    Epochs trials =
        Toy.with(
            Toy.study(2, 40, 30, 0, 1),
            "label",
            trial -> trial % 4 == 0 && trial < 52 ? "target" : "standard");
    assertThatThrownBy(
            () ->
                Splits.of(
                    trials, SplitSettings.of(Scheme.BLOCKS), 1, subject -> subject + ".edf", log))
        .isInstanceOf(UserError.class)
        .hasMessageStartingWith("S2.edf: Subject S2 has 3 trials of the class 'target'");
    assertThatThrownBy(() -> split(trials, Scheme.LEAVE_TWO_OUT))
        .hasMessageContaining("at least 3 subjects");
    assertThatThrownBy(() -> split(trials, Scheme.LEAVE_SESSION_OUT))
        .hasMessageContaining("more than one session");
  }
}
