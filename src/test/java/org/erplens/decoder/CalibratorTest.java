package org.erplens.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.erplens.Toy;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.stats.score.Metric;
import org.erplens.stats.score.Metrics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalibratorTest {
  private static final int CHANNELS = 6;
  private static final int WAVE = 4;

  /** White noise. Every fifth trial has a wave on the first channel, or more power on the last. */
  private static Epochs trials(int count, double wave, double gain, long seed) {
    Random random = new Random(seed);
    int[] labels = IntStream.range(0, count).map(trial -> trial % 5 == 0 ? 1 : 0).toArray();
    List<float[]> trials = new ArrayList<>();
    for (int label : labels) {
      float[] values = new float[CHANNELS * Toy.SAMPLES];
      for (int at = 0; at < values.length; at++) {
        double size = label == 1 && at >= values.length - Toy.SAMPLES ? gain : 1;
        values[at] = (float) (size * random.nextGaussian() + (at / WAVE == 1 ? label * wave : 0));
      }
      trials.add(values);
    }
    return Toy.epochs(trials, CHANNELS, labels);
  }

  private static Decoder fit(String model, Trials training) {
    return DecoderSpec.of(model)
        .fit(FitJob.of(training, Tuning.NONE.withPasses(30), 1), Progress.NONE);
  }

  private static double score(Decoder decoder, Trials test, Metric metric) {
    return Metrics.of(test.table().classIndices(), decoder.probabilities(test, Progress.NONE))
        .get(metric);
  }

  private static double[] logOdds(Decoder decoder, Trials test) {
    return Arrays.stream(decoder.logits(test, Progress.NONE))
        .mapToDouble(logits -> logits[1] - logits[0])
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"lensnet", "lda", "swfp", "riemann", "toeplitz", "ensemble", "stack"})
  void logOddsOfNewTrialsAreNearTheTrueOnesForEqualPriors(String model) {
    Decoder decoder = fit(model, trials(200, 1, 1, 1));
    Epochs test = trials(2000, 1, 1, 2);
    double[] logOdds = logOdds(decoder, test);
    double[] targets = IntStream.range(0, 400).mapToDouble(at -> logOdds[5 * at]).toArray();
    double[] others = IntStream.range(0, 400).mapToDouble(at -> logOdds[5 * at + 1]).toArray();
    // True log-odds that are normal have means of plus and minus half their variance.
    double variance = (StatUtils.variance(targets) + StatUtils.variance(others)) / 2;
    assertThat((StatUtils.mean(targets) - StatUtils.mean(others)) / variance).isBetween(0.65, 1.8);
    assertThat((StatUtils.mean(targets) + StatUtils.mean(others)) / 2).isCloseTo(0, within(0.5));
    assertThat(score(decoder, test, Metric.LOG_LOSS)).isLessThan(0.62);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lensnet", "lda", "riemann", "toeplitz", "sepconv1d"})
  void meaninglessLabelsGiveProbabilitiesNearAHalf(String model) {
    Epochs test = trials(500, 0, 1, 99);
    double loss = 0;
    for (int seed = 0; seed < 4; seed++) {
      Decoder decoder =
          DecoderSpec.of(model)
              .fit(
                  new FitJob(
                      "fit",
                      trials(200, 0, 1, seed),
                      trials(model.equals("sepconv1d") ? 50 : 1, 0, 1, 50 + seed),
                      Tuning.NONE.withPasses(30),
                      seed,
                      "cpu",
                      null),
                  Progress.NONE);
      loss += score(decoder, test, Metric.LOG_LOSS) / 4;
    }
    assertThat(loss).isCloseTo(Math.log(2), within(0.015));
  }

  @Test
  void aDifferenceInPowerCountsOnlyForADecoderThatSeesIt() {
    Epochs training = trials(400, 0, 2, 1);
    Epochs test = trials(1000, 0, 2, 2);
    assertThat(score(fit("riemann", training), test, Metric.LOG_LOSS)).isLessThan(0.55);
    assertThat(score(fit("lda", training), test, Metric.LOG_LOSS))
        .isCloseTo(Math.log(2), within(0.03));
  }

  @Test
  void aNetworkThatHasNotLearnedIsNotTakenForAGoodOne() {
    Decoder decoder =
        DecoderSpec.of("sepconv1d")
            .fit(FitJob.of(trials(300, 2, 1, 1), Tuning.NONE.withPasses(1), 1), Progress.NONE);
    assertThat(score(decoder, trials(1000, 2, 1, 2), Metric.LOG_LOSS)).isLessThan(0.71);
  }

  @Test
  void anEnsembleIsStillThePlainSumOfItsMembers() {
    Epochs training = trials(100, 1, 1, 1);
    Epochs test = trials(50, 1, 1, 2);
    double[] network = logOdds(((Calibrated) fit("lensnet", training)).plain(), test);
    double[] riemann = logOdds(((Calibrated) fit("riemann", training)).plain(), test);
    double[] ensemble = logOdds(fit("ensemble", training), test);
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, 50).forEach(at -> line.addData(network[at] + riemann[at], ensemble[at]));
    assertThat(line.getR()).isCloseTo(1, within(1e-9));
  }

  @Test
  void theAucStaysAndAttributionsStillSumToTheLogOdds() {
    Calibrated decoder = (Calibrated) fit("lensnet", trials(100, 1, 1, 1));
    Epochs test = trials(200, 1, 1, 2);
    assertThat(score(decoder, test, Metric.AUC))
        .isEqualTo(score(decoder.plain(), test, Metric.AUC));
    float[] shares =
        decoder
            .gradients()
            .orElseThrow()
            .integrated(
                test.select(new int[] {0}),
                List.of(test.trial(1)),
                new double[][] {{-1, 1}},
                64,
                Progress.NONE)
            .get(0);
    double[] logOdds = logOdds(decoder, test);
    assertThat(IntStream.range(0, shares.length).mapToDouble(at -> shares[at]).sum())
        .isCloseTo(logOdds[0] - logOdds[1], within(0.01));
  }
}
