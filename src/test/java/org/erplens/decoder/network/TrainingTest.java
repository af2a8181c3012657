package org.erplens.decoder.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.erplens.data.Cancelled;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.decoder.Bumps;
import org.erplens.decoder.Calibrated;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.Diverged;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.Tuning.Balance;
import org.erplens.runtime.Workers;
import org.junit.jupiter.api.Test;

class TrainingTest {
  private static final Epochs TRAINING = Bumps.epochs(60, 4, 64, 3, 1);
  private static final Epochs OTHERS = Bumps.epochs(30, 4, 64, 3, 2);

  @Test
  void fitsSideBySideEqualFitsAlone() {
    DecoderSpec spec = new DecoderSpec("lensnet", Tuning.NONE.withPasses(3), "cpu");
    IntFunction<double[][]> fit =
        seed ->
            spec.fit("fit", TRAINING, OTHERS, seed, Progress.NONE).logits(OTHERS, Progress.NONE);
    List<double[][]> alone = Workers.map(1, 4, fit);
    assertThat(Workers.map(4, 4, fit)).containsExactlyElementsOf(alone);
    assertThat(alone.get(0)[0]).isNotEqualTo(alone.get(1)[0]);
  }

  @Test
  void earlyStoppingRestoresTheBestPass() {
    Decoder decoder =
        new DecoderSpec("oclnn", tuning(0.05, 3), "cpu")
            .fit("fit", TRAINING, OTHERS, 1, Progress.NONE);
    PassLoss best =
        decoder.curve().stream()
            .min(Comparator.comparingDouble(PassLoss::validation))
            .orElseThrow();
    assertThat(decoder.curve()).hasSize(best.pass() + 3);
    double[][] probabilities = ((Calibrated) decoder).plain().probabilities(OTHERS, Progress.NONE);
    double loss =
        IntStream.range(0, 30)
            .mapToDouble(trial -> -Math.log(probabilities[trial][trial % 3]))
            .average()
            .orElseThrow();
    assertThat(loss).isCloseTo(best.validation(), within(1e-6));
  }

  @Test
  void aRunawayFitIsReportedAsDiverged() {
    assertThatThrownBy(
            () ->
                new DecoderSpec("oclnn", tuning(1e30, 3), "cpu")
                    .fit("fit", TRAINING, OTHERS, 1, Progress.NONE))
        .isInstanceOf(Diverged.class);
  }

  @Test
  void cancellingStopsTheFit() {
    AtomicInteger passes = new AtomicInteger();
    Progress impatient =
        new Progress() {
          @Override
          public void passEnded(String fit, PassLoss loss) {
            passes.incrementAndGet();
          }

          @Override
          public boolean cancelled() {
            return passes.get() > 0;
          }
        };
    assertThatThrownBy(() -> DecoderSpec.of("lensnet").fit("fit", TRAINING, OTHERS, 1, impatient))
        .isInstanceOf(Cancelled.class);
    assertThat(passes).hasValue(1);
  }

  @Test
  void classesAreWeighedOrResampledToEqualSize() {
    TrialTable table =
        TrialTable.ofLabels(List.of("a", "a", "b", "a"), List.of("a", "b"))
            .withColumn(TrialTable.EXPERIMENT, List.of("x", "y", "y", "y"));
    // As scikit-learn's "balanced": n / (classes × members).
    assertThat(Balancing.weights(Balance.WEIGHTS, table))
        .containsExactly(new double[] {2 / 3.0, 2 / 3.0, 2, 2 / 3.0}, within(1e-12));
    assertThat(Balancing.weights(Balance.WEIGHTS_BY_EXPERIMENT, table))
        .containsExactly(new double[] {1.5, 0.5, 1.5, 0.5}, within(1e-12));
    assertThat(Balancing.sample(Balance.OVERSAMPLE, table, new SplittableRandom(1)))
        .containsExactlyInAnyOrder(0, 1, 3, 2, 2, 2);
    assertThat(Balancing.sample(Balance.UNDERSAMPLE, table, new SplittableRandom(1)))
        .hasSize(2)
        .containsOnlyOnce(2);
  }

  @Test
  void scalingsFollowTheirFormulas() {
    Epochs trials =
        new Epochs(
            List.of(new float[] {1, 2, 3}, new float[] {4, 5, 99}),
            new TimeAxis(0, 1, 3),
            Channel.numbered(1),
            TrialTable.ofLabels(List.of("a", "b"), List.of("a", "b")),
            List.of());
    float[] scaled = new float[3];
    Scaler.fit(Tuning.Scaling.ROBUST, trials).apply(trials.trial(1), scaled);
    // The median is 3.5 and the MAD 1.5, so the values become 0.2248, 0.6745 and, clipped, 4.
    float gain = (float) Math.pow((0.2248 * 0.2248 + 0.6745 * 0.6745 + 16) / 3, -0.25);
    assertThat(scaled)
        .containsExactly(new float[] {0.2248f * gain, 0.6745f * gain, 4 * gain}, within(1e-4f));
    Scaler.fit(Tuning.Scaling.STANDARD, trials).apply(trials.trial(1), scaled);
    assertThat(scaled[2]).isCloseTo(80 / (float) Math.sqrt(1282 - 1 / 3.0), within(1e-4f));
    Scaler.fit(Tuning.Scaling.POINTWISE, trials).apply(trials.trial(0), scaled);
    assertThat(scaled).containsExactly(new float[] {-1, -1, -1}, within(1e-6f));
  }

  @Test
  void gradientsAreInTheUnitsOfTheUnscaledInput() {
    Decoder decoder =
        new DecoderSpec("lensnet", Tuning.NONE.withPasses(10), "cpu")
            .fit("fit", TRAINING, OTHERS, 1, Progress.NONE);
    Epochs one = OTHERS.select(new int[] {1});
    double[][] mix = {{-1, 1, 0}};
    float[] gradient = decoder.gradients().orElseThrow().at(one, mix, Progress.NONE).get(0);
    for (int place : new int[] {5, 100, 102, 230}) {
      double[] ends =
          DoubleStream.of(-0.5, 0.5)
              .map(
                  step -> {
                    float[] moved = one.trial(0).clone();
                    moved[place] += (float) step;
                    double[] logits =
                        decoder
                            .logits(one.withTrials(List.of(moved), one.table()), Progress.NONE)[0];
                    return logits[1] - logits[0];
                  })
              .toArray();
      assertThat((double) gradient[place])
          .isCloseTo(ends[1] - ends[0], within(2e-6 + 0.01 * Math.abs(gradient[place])));
    }
  }

  private static Tuning tuning(double learningRate, int patience) {
    return new Tuning(
        null,
        learningRate,
        null,
        null,
        null,
        16,
        patience,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null);
  }
}
