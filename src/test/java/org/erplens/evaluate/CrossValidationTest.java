package org.erplens.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.erplens.Shorthand;
import org.erplens.Toy;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.DecoderSpec;
import org.erplens.io.Json;
import org.erplens.runtime.MessageLog;
import org.erplens.stats.score.Metric;
import org.erplens.stats.score.Metrics;
import org.erplens.stats.score.Scores;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.SplitSettings;
import org.erplens.stats.split.Splits;
import org.junit.jupiter.api.Test;

class CrossValidationTest {
  private static Splits blocks(Trials trials) {
    return Splits.of(trials, SplitSettings.of(Scheme.BLOCKS), 1, Progress.NONE);
  }

  private static Evaluation run(
      Trials trials, Splits splits, String model, int threads, Progress progress) {
    return Shorthand.crossValidate(trials, splits, DecoderSpec.of(model), 1, threads, progress);
  }

  @Test
  void findsAnEffectWithTheSameResultsOnAnyNumberOfThreads() {
    Epochs trials = Toy.study(3, 120, 30, 1.5, 1);
    Evaluation one = run(trials, blocks(trials), "lda", 1, Progress.NONE);
    Evaluation four = run(trials, blocks(trials), "lda", 4, Progress.NONE);
    assertThat(one.auc()).isGreaterThan(0.9);
    assertThat(one.scores().subjects())
        .hasSize(3)
        .allMatch(subject -> subject.pValue() < 0.01 && subject.folds() == 5);
    assertThat(four.folds().stream().map(FoldResult::logits).toArray())
        .isEqualTo(one.folds().stream().map(FoldResult::logits).toArray());
    assertThat(Json.text(four.scores())).isEqualTo(Json.text(one.scores()));
  }

  @Test
  void meaninglessLabelsOnOverlappingEpochsScoreAtChanceUnlessFoldsAreShuffled() {
    // Labels come in runs and each trial shares all but one sample with the next: the worst case.
    Random random = new Random(3);
    boolean[] targets = new boolean[2400];
    for (int trial = 0; trial < targets.length; trial++) {
      targets[trial] = trial % 6 == 0 ? random.nextBoolean() : targets[trial - 1];
    }
    Epochs trials =
        Toy.with(
            Toy.study(12, 200, 1, 0, 1), "label", trial -> targets[trial] ? "target" : "standard");
    Evaluation honest = run(trials, blocks(trials), "lda", 2, Progress.NONE);
    Evaluation leaky =
        run(
            trials,
            Splits.of(trials, SplitSettings.of(Scheme.KFOLD), 1, Progress.NONE),
            "lda",
            2,
            Progress.NONE);
    assertThat(honest.auc()).isCloseTo(0.5, within(0.06));
    assertThat(honest.scores().overall().pValue()).isGreaterThan(0.05);
    assertThat(leaky.scores().overall().pValue()).isLessThan(0.05);
  }

  @Test
  void intervalsAndTheTestAgainstChanceKeepTheirLevelOnOverlappingTrials() {
    Epochs trials = Toy.study(200, 100, 2, 0, 2);
    List<Scores> studies = run(trials, blocks(trials), "lda", 2, Progress.NONE).scores().subjects();
    assertThat(
            studies.stream()
                .map(study -> study.get(Metric.AUC))
                .filter(auc -> auc.low() > 0.5 || auc.high() < 0.5))
        .hasSizeBetween(3, 18);
    long falseAlarms = studies.stream().filter(subject -> subject.pValue() <= 0.05).count();
    // 99% of counts from a true level of 5% lie in this range.
    assertThat(falseAlarms).isBetween(3L, 18L);
  }

  @Test
  void labelsInAFixedCycleCanStillBeatChance() {
    Epochs trials =
        Toy.with(
            Toy.study(2, 100, 30, 0, 1), "label", trial -> trial % 2 == 0 ? "standard" : "target");
    IntStream.range(0, 50).forEach(pair -> trials.trial(2 * pair + 1)[5] += 2);
    Splits twice =
        Splits.of(trials, new SplitSettings(Scheme.KFOLD, 5, 2, 0.2, "", false), 1, Progress.NONE);
    List<Scores> subjects = run(trials, twice, "lda", 1, Progress.NONE).scores().subjects();
    assertThat(subjects.get(0).pValue()).isLessThan(0.01);
    assertThat(subjects.get(1).pValue()).isGreaterThan(0.05);
  }

  @Test
  void aFoldThatLacksAClassIsReportedAndNotAveraged() {
    Epochs plain = Toy.study(1, 100, 30, 2, 1);
    Epochs trials =
        Toy.with(
            plain, "label", trial -> trial < 20 ? "standard" : plain.table().labels().get(trial));
    MessageLog log = new MessageLog(Progress.NONE);
    Evaluation evaluation = run(trials, blocks(trials), "lda", 1, log);
    assertThat(evaluation.folds().get(0).status()).isEqualTo(FoldResult.Status.TEST_LACKS_CLASS);
    assertThat(evaluation.auc())
        .isCloseTo(
            evaluation.folds().stream()
                .skip(1)
                .mapToDouble(
                    fold ->
                        Metrics.auc(
                            trials.select(fold.fold().test()).table().classIndices(),
                            fold.probabilities()))
                .average()
                .orElseThrow(),
            within(1e-12));
    assertThat(log.warnings())
        .singleElement()
        .asString()
        .contains("1 of 5 folds lacked a class", "S1, block 1");
  }

  @Test
  void probabilitiesThatAreWorseThanGuessingDrawAWarning() {
    Epochs trials = Toy.study(4, 120, 30, 1, 1);
    Splits across = Splits.of(trials, SplitSettings.of(Scheme.LOSO), 1, Progress.NONE);
    MessageLog log = new MessageLog(Progress.NONE);
    run(trials, across, "lda", 1, log);
    assertThat(log.warnings()).isEmpty();
    for (float[] trial : trials.planes().subList(0, 120)) {
      IntStream.range(0, trial.length).forEach(at -> trial[at] *= 100);
    }
    run(trials, across, "lda", 1, log);
    assertThat(log.warnings()).singleElement().asString().contains("worse than guessing");
  }

  @Test
  void foldsThatDivergeAreReportedAndNotAveraged() {
    Epochs trials = Toy.study(2, 60, 30, 2, 1);
    IntStream.range(0, 60).forEach(trial -> Arrays.fill(trials.trial(trial), 0));
    MessageLog log = new MessageLog(Progress.NONE);
    Evaluation evaluation = run(trials, blocks(trials), "riemann", 2, log);
    assertThat(evaluation.counted()).hasSize(5);
    assertThat(evaluation.scores().subjects().get(0).auc()).isNaN();
    assertThat(evaluation.auc()).isEqualTo(evaluation.scores().subjects().get(1).auc());
    assertThat(log.warnings()).anyMatch(warning -> warning.contains("5 of 10 folds diverged"));
  }
}
