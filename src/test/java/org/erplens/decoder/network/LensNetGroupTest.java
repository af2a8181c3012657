package org.erplens.decoder.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.Shorthand;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.decoder.Bumps;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.Tuning;
import org.erplens.evaluate.Evaluation;
import org.erplens.explain.Explainer;
import org.erplens.stats.split.Fold;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.SplitSettings;
import org.erplens.stats.split.Splits;
import org.junit.jupiter.api.Test;

class LensNetGroupTest {
  private static final DecoderSpec BRIEF =
      new DecoderSpec("lensnet-group", Tuning.NONE.withPasses(3), "cpu");
  private static final int EACH = 48;

  /** The second subject's amplifier has other gains, and the third's bump points down. */
  private static Epochs study() {
    Epochs all = Bumps.epochs(3 * EACH, 3, 32, 2, 1);
    for (int trial = EACH; trial < all.count(); trial++) {
      float[] values = all.trial(trial);
      for (int i = 0; i < values.length; i++) {
        values[i] *= trial < 2 * EACH ? 1 + i / 32 * 5 : -1;
      }
    }
    return all.withTable(
        all.table()
            .withColumn(
                TrialTable.SUBJECT,
                IntStream.range(0, all.count())
                    .mapToObj(trial -> List.of("a", "b/ü", "c").get(trial / EACH))
                    .toList()));
  }

  @Test
  void aFoldLearnsFromOthersTrainingTrialsAndFromNobodysTestTrials() {
    Epochs trials = study();
    Splits splits = blocks(trials);
    List<Fold> folds = splits.folds();
    double[][] before = firstFold(trials, splits);
    // Folds 1, 3 and 5 are the first of each subject.
    for (int fold : new int[] {2, 4}) {
      Arrays.stream(folds.get(fold).test()).forEach(trial -> Arrays.fill(trials.trial(trial), 99));
    }
    assertThat(firstFold(trials, splits)).isDeepEqualTo(before);
    trials.trial(folds.get(2).training()[0])[5] += 20;
    assertThat(firstFold(trials, splits)[0]).isNotEqualTo(before[0]);
  }

  @Test
  void correctionsLetOneNetworkServeASubjectWhoseWaveIsUpsideDown() {
    Epochs trials = study();
    Evaluation found =
        Shorthand.crossValidate(
            trials, blocks(trials), DecoderSpec.of("lensnet-group"), 1, 2, Progress.NONE);
    assertThat(found.scores().spreadOverSubjects()).isCloseTo(Math.sqrt(2), within(1e-12));
    assertThat(found.scores().subjects())
        .hasSize(3)
        .allSatisfy(subject -> assertThat(subject.auc()).isGreaterThan(0.8));
  }

  @Test
  void subjectsMapsDoNotCountAsIndependent() {
    Epochs trials = study();
    for (DecoderSpec spec : List.of(BRIEF, BRIEF.withModel("lensnet"))) {
      Evaluation found = Shorthand.crossValidate(trials, blocks(trials), spec, 1, 2, Progress.NONE);
      assertThat(
              Explainer.heldOut(trials, found, Shorthand.explaining("saliency"), 2, Progress.NONE)
                  .decodersAreOwn())
          .isEqualTo(spec != BRIEF);
    }
  }

  @Test
  void aSavedDecoderKnowsItsSubjectsAndItsAttributionsSumToItsOutput() {
    Epochs trials = study();
    Decoder fitted = BRIEF.fit("fit", trials, trials.select(new int[0]), 1, Progress.NONE);
    Decoder restored = BRIEF.restore(InputShape.of(trials), fitted.state());
    assertThat(restored.knownSubjects()).containsExactly("a", "b/ü", "c");
    Epochs some = trials.select(new int[] {100, 3, 50, 4});
    double[][] logits = restored.logits(some, Progress.NONE);
    assertThat(logits).isDeepEqualTo(fitted.logits(some, Progress.NONE));
    assertThat(
            restored
                .logits(
                    some.withTable(some.table().withConstant(TrialTable.SUBJECT, "d")),
                    Progress.NONE)[0])
        .isNotEqualTo(logits[0]);

    List<float[]> zeros = Collections.nCopies(4, new float[3 * 32]);
    double[][] atZero = restored.logits(some.withTrials(zeros, some.table()), Progress.NONE);
    List<float[]> maps =
        restored
            .gradients()
            .orElseThrow()
            .integrated(
                some, zeros, new double[][] {{0, 1}, {0, 1}, {0, 1}, {0, 1}}, 64, Progress.NONE);
    for (int trial = 0; trial < 4; trial++) {
      float[] map = maps.get(trial);
      assertThat(IntStream.range(0, map.length).mapToDouble(i -> map[i]).sum())
          .isCloseTo(logits[trial][1] - atZero[trial][1], within(0.01));
    }
  }

  private static Splits blocks(Epochs trials) {
    return Splits.of(
        trials, new SplitSettings(Scheme.BLOCKS, 2, 1, 0.2, "", false), 1, Progress.NONE);
  }

  private static double[][] firstFold(Epochs trials, Splits splits) {
    return Shorthand.crossValidate(trials, splits, BRIEF, 1, 2, Progress.NONE)
        .folds()
        .get(0)
        .logits();
  }
}
