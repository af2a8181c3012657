package org.erplens.decoder.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.Reference;
import org.erplens.Toy;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.FitJob;
import org.erplens.decoder.Gradients;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.Tuning;
import org.erplens.io.Json;
import org.erplens.stats.score.Metrics;
import org.erplens.util.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClassicalTest {
  private static Decoder fit(String model, Trials trials, Tuning tuning) {
    return DecoderSpec.of(model).kind().fit(FitJob.of(trials, tuning, 1), Progress.NONE);
  }

  @ParameterizedTest
  @CsvSource({"lda,1e-5", "swfp,1e-5", "riemann,1e-3", "riemann balanced,1e-3", "toeplitz,1e-4"})
  void probabilitiesEqualScikitLearnsAndSurviveStorage(String name, double tolerance)
      throws IOException {
    String model = Text.split(name, ' ').get(0);
    Tuning tuning =
        name.equals(model)
            ? Tuning.NONE
            : Json.parse("{balance: WEIGHTS}", Tuning.class, Path.of("tuning"));
    for (Reference.DecoderCase expected : Reference.read().decoders()) {
      Epochs all = Toy.epochs(expected.trials(), expected.channels(), expected.labels());
      Decoder decoder =
          fit(model, all.select(IntStream.range(0, expected.training()).toArray()), tuning);
      Epochs test = all.select(IntStream.range(expected.training(), all.count()).toArray());
      double[][] probabilities = decoder.probabilities(test, Progress.NONE);
      for (int trial = 0; trial < test.count(); trial++) {
        assertThat(probabilities[trial])
            .containsExactly(expected.probabilities().get(name)[trial], within(tolerance));
      }
      assertThat(
              DecoderSpec.of(model)
                  .kind()
                  .restore(InputShape.of(all), decoder.state(), "cpu")
                  .probabilities(test, Progress.NONE))
          .isDeepEqualTo(probabilities);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lda", "swfp", "riemann", "toeplitz"})
  void flatAndDependentChannelsDoNoHarm(String model) {
    Epochs plain = Toy.study(1, 240, 30, 2, 1);
    List<float[]> trials =
        plain.planes().stream()
            .map(
                trial -> {
                  float[] wider = Arrays.copyOf(trial, 4 * Toy.SAMPLES);
                  for (int sample = 0; sample < Toy.SAMPLES; sample++) {
                    wider[2 * Toy.SAMPLES + sample] = -trial[sample] - trial[Toy.SAMPLES + sample];
                  }
                  return wider;
                })
            .toList();
    Epochs all = Toy.epochs(trials, 4, plain.table().classIndices());
    Epochs test = all.select(IntStream.range(160, 240).toArray());
    Decoder decoder = fit(model, all.select(IntStream.range(0, 160).toArray()), Tuning.NONE);
    assertThat(Metrics.auc(test.table().classIndices(), decoder.probabilities(test, Progress.NONE)))
        .isGreaterThan(0.95);
  }

  @Test
  void integratedGradientsOfLdaSumToTheChangeOfItsOutput() {
    Epochs trials = Toy.study(1, 80, 30, 2, 1);
    Decoder decoder = fit("lda", trials, Tuning.NONE);
    Gradients gradients = decoder.gradients().orElseThrow();
    double[][] logits = decoder.logits(trials, Progress.NONE);
    float[] attribution =
        gradients
            .integrated(
                trials.select(new int[] {0}),
                List.of(trials.trial(1)),
                new double[][] {{-1, 1}},
                1,
                Progress.NONE)
            .get(0);
    assertThat(
            IntStream.range(0, attribution.length).mapToDouble(index -> attribution[index]).sum())
        .isCloseTo(logits[0][1] - logits[0][0] - (logits[1][1] - logits[1][0]), within(1e-4));
    assertThat(gradients.randomized(1).logits(trials, Progress.NONE)[0]).isNotEqualTo(logits[0]);
  }
}
