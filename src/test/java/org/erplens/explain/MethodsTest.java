package org.erplens.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.erplens.Shorthand;
import org.erplens.Simulated;
import org.erplens.Toy;
import org.erplens.data.Epochs;
import org.erplens.data.Planes;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.FitJob;
import org.erplens.decoder.LearnedFilters;
import org.erplens.decoder.Tuning;
import org.erplens.evaluate.CrossValidation;
import org.erplens.evaluate.DecoderRun;
import org.erplens.evaluate.Evaluation;
import org.erplens.stats.split.Fold;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.SplitSettings;
import org.erplens.stats.split.Splits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MethodsTest {
  private static final Epochs TRIALS = Simulated.epochs(1, 200);
  private static final Epochs FEW = TRIALS.select(IntStream.range(0, 24).toArray());
  private static final Decoder LINEAR = fit(DecoderSpec.of("lda"));
  private static final Decoder NETWORK =
      fit(new DecoderSpec("lensnet", Tuning.NONE.withPasses(10), "cpu"));

  private static Decoder fit(DecoderSpec spec) {
    return spec.fit("fit", TRIALS, TRIALS.select(new int[0]), 1, Progress.NONE);
  }

  private static Explanation explain(Decoder decoder, ExplainSettings settings) {
    return Explainer.of(decoder, FEW, TRIALS, settings, 1, Progress.NONE);
  }

  private static ExplainSettings forTarget(String method, Baseline baseline) {
    return new ExplainSettings(method, Output.LOG_ODDS, "target", baseline, 0, 1);
  }

  private static double logOdds(Decoder decoder, float[] trial) {
    double[] p =
        decoder
            .probabilities(
                FEW.withTrials(List.of(trial), FEW.table().select(new int[] {0})), Progress.NONE)[
            0];
    return Math.log(p[1] / p[0]);
  }

  @Test
  void saliencyAgreesWithFiniteDifferences() {
    Explanation explanation = explain(NETWORK, Shorthand.explaining("saliency"));
    assertThat(explanation.attribution().unit()).isEqualTo("logit per µV");
    for (String label : List.of("standard", "target")) {
      int trial = FEW.table().where(TrialTable.LABEL, label)[0];
      float[] gradient = explanation.attribution().values().trial(trial);
      double largest = Arrays.stream(Maps.doubles(gradient)).map(Math::abs).max().orElseThrow();
      for (int cell = 5; cell < gradient.length; cell += 61) {
        float[] up = FEW.trial(trial).clone();
        float[] down = up.clone();
        up[cell] += 0.5f;
        down[cell] -= 0.5f;
        double derivative = logOdds(NETWORK, up) - logOdds(NETWORK, down);
        assertThat((double) gradient[cell])
            .isCloseTo(label.equals("target") ? derivative : -derivative, within(0.01 * largest));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "integrated-gradients",
        "gradient-x-input",
        "occlusion",
        "occlusion-channels",
        "occlusion-time"
      })
  void sharesOfALinearDecoderAddUp(String method) {
    Trials values = explain(LINEAR, forTarget(method, Baseline.ZERO)).attribution().values();
    double atZero = logOdds(LINEAR, new float[FEW.trial(0).length]);
    for (int trial = 0; trial < 3; trial++) {
      assertThat(Maps.sum(values.trial(trial)))
          .isCloseTo(logOdds(LINEAR, FEW.trial(trial)) - atZero, within(0.01));
    }
  }

  @Test
  void smoothGradEqualsSaliencyOnlyWhereTheGradientIsConstant() {
    Function<Decoder, Double> similarity =
        decoder ->
            Maps.correlation(
                explain(decoder, Shorthand.explaining("smoothgrad"))
                    .attribution()
                    .values()
                    .trial(0),
                explain(decoder, Shorthand.explaining("saliency")).attribution().values().trial(0));
    assertThat(similarity.apply(LINEAR)).isCloseTo(1, within(1e-6));
    assertThat(similarity.apply(NETWORK)).isBetween(0.8, 0.99999);
  }

  @ParameterizedTest
  @ValueSource(strings = {"zero", "random", "mean", "class-mean"})
  void stepsAreRaisedUntilCompletenessHolds(String baseline) {
    Explanation explanation =
        explain(
            NETWORK, new ExplainSettings("", Output.LOG_ODDS, "", Baseline.named(baseline), 1, 1));
    assertThat(explanation.attribution().baseline()).isEqualTo(baseline);
    assertThat(
            Arrays.stream(
                    explanation.attribution().values().table().numbers(Explanation.COMPLETENESS))
                .max()
                .orElseThrow())
        .isLessThanOrEqualTo(0.01);
  }

  @Test
  void classMeanStartsFromTheOtherClass() {
    Trials values =
        explain(NETWORK, forTarget("integrated-gradients", Baseline.CLASS_MEAN))
            .attribution()
            .values();
    double due =
        logOdds(NETWORK, FEW.trial(0))
            - logOdds(
                NETWORK, Planes.mean(TRIALS, TRIALS.table().where(TrialTable.LABEL, "standard")));
    assertThat(Maps.sum(values.trial(0))).isCloseTo(due, withinPercentage(1.1));
  }

  @Test
  void calibrationDoesNotWeighTheFoldsOfAMap() {
    Splits splits = Splits.of(TRIALS, SplitSettings.of(Scheme.BLOCKS), 1, Progress.NONE);
    DecoderSpec lda = DecoderSpec.of("lda");
    ExplainSettings settings = forTarget("", Baseline.ZERO);
    Trials heldOut =
        Explainer.heldOut(
                TRIALS,
                Shorthand.crossValidate(TRIALS, splits, lda, 1, 1, Progress.NONE),
                settings,
                1,
                Progress.NONE)
            .attribution()
            .values();
    for (Fold fold : splits.folds()) {
      Decoder plain =
          lda.kind().fit(FitJob.of(TRIALS.select(fold.training()), Tuning.NONE, 1), Progress.NONE);
      assertThat(heldOut.trial(fold.test()[0]))
          .containsExactly(
              Explainer.of(plain, TRIALS.select(fold.test()), null, settings, 1, Progress.NONE)
                  .attribution()
                  .values()
                  .trial(0),
              within(1e-4f));
    }
  }

  @Test
  void heldOutTrialsDoNotShapeTheirBaseline() {
    Splits splits = Splits.of(TRIALS, SplitSettings.of(Scheme.BLOCKS), 1, Progress.NONE);
    Evaluation evaluation =
        CrossValidation.run(
                TRIALS,
                List.of(new DecoderRun("lda", DecoderSpec.of("lda"), splits)),
                1,
                1,
                Progress.NONE)
            .get(0);
    int[] test = splits.folds().get(0).test();
    List<float[]> spoiled = new ArrayList<>(TRIALS.planes());
    spoiled.set(test[1], new float[FEW.trial(0).length]);
    for (Baseline baseline : Baseline.values()) {
      ExplainSettings settings = forTarget("", baseline);
      assertThat(
              Explainer.heldOut(
                      TRIALS.withTrials(spoiled, TRIALS.table()),
                      evaluation,
                      settings,
                      2,
                      Progress.NONE)
                  .attribution()
                  .values()
                  .trial(test[0]))
          .isEqualTo(
              Explainer.heldOut(TRIALS, evaluation, settings, 1, Progress.NONE)
                  .attribution()
                  .values()
                  .trial(test[0]));
    }
  }

  @Test
  void decodersWithoutGradientsAreOccluded() {
    Decoder riemann = fit(DecoderSpec.of("riemann"));
    assertThat(explain(riemann, Shorthand.explaining("")).attribution().method())
        .isEqualTo("occlusion");
    assertThatThrownBy(() -> explain(riemann, Shorthand.explaining("saliency")))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("--method occlusion");
  }

  @Test
  void outcomeGroupsShareOutTheTrialsAndTheAttribution() {
    Explanation explanation =
        Explainer.of(
            LINEAR,
            Simulated.epochs(Simulated.small(1, 200).withSeed(5)),
            null,
            Shorthand.explaining(""),
            1,
            Progress.NONE);
    List<OutcomeGroup> groups = OutcomeGroup.of(explanation, "target");
    assertThat(groups.stream().mapToInt(group -> group.members().length).sum())
        .isEqualTo(explanation.trials().count());
    double atZero = logOdds(LINEAR, new float[FEW.trial(0).length]);
    Table table = OutcomeGroup.table(groups, explanation.trials());
    for (int kind = 0; kind < 4; kind++) {
      OutcomeGroup group = groups.get(kind);
      String label = kind % 2 == 0 ? "target" : "standard";
      assertThat(
              Arrays.stream(group.members()).mapToObj(explanation.trials().table().labels()::get))
          .isNotEmpty()
          .containsOnly(label);
      double odds = logOdds(LINEAR, group.input());
      assertThat(odds > 0).isEqualTo(kind < 2);
      assertThat(table.rows().get(kind).stream().skip(5).mapToDouble(cell -> (Double) cell).sum())
          .isCloseTo(odds - atZero, within(0.01));
    }
  }

  @Test
  void aFilterThatCancelsNoiseHasNoPatternThere() {
    // Haufe's example: the signal is on the first channel only, and the same noise on both.
    Random random = new Random(1);
    List<float[]> planes = new ArrayList<>();
    for (int trial = 0; trial < 200; trial++) {
      float[] plane = new float[100];
      for (int sample = 0; sample < 50; sample++) {
        plane[50 + sample] = (float) random.nextGaussian();
        plane[sample] = plane[50 + sample] + (float) random.nextGaussian();
      }
      planes.add(plane);
    }
    LearnedFilters difference =
        new LearnedFilters() {
          @Override
          public List<float[]> spatial() {
            return List.of(new float[] {1, -1});
          }

          @Override
          public List<float[]> temporal() {
            return List.of();
          }

          @Override
          public Trials seenBy(int filter, Trials trials) {
            return trials;
          }
        };
    FilterSummary summary =
        FilterSummary.of(difference, Toy.epochs(planes, 2, new int[200]), Progress.NONE);
    assertThat(summary.spatial().get(0).pattern())
        .containsExactly(new double[] {1, 0}, within(0.04));
    assertThat(summary.roughness()).isCloseTo(2, within(0.1));
    assertThat(FilterSummary.gain(new float[] {0.5f, 0.5f}, 25, 100))
        .isCloseTo(Math.sqrt(0.5), within(1e-9));
  }
}
