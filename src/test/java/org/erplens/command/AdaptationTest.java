package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.erplens.Cli;
import org.erplens.Simulated;
import org.erplens.data.Amplitudes;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.evaluate.Calibration;
import org.erplens.signal.Channels;
import org.erplens.stats.score.Metrics;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptationTest {
  @TempDir static Path folder;
  static Bench bench;
  static Path training;
  static Path model;
  static Recording fresh;

  @BeforeAll
  static void train() {
    bench = new Bench(folder);
    training = bench.write(Bench.recording(200, "10-20", 128, 1), "training.npz");
    model = bench.train("lda", training);
    fresh = Bench.recording(80, "10-20", 250, 2);
  }

  @Test
  void namesOrderAndRateAreAdaptedAndSaid() {
    Recording other =
        fresh.selectChannels(IntStream.range(0, 19).map(channel -> 18 - channel).toArray());
    other =
        other.withChannels(
            other.channels().stream()
                .map(
                    channel ->
                        Channel.named(channel.name().equals("T7") ? "EEG T3-Ref" : channel.name()))
                .toList());
    Path input = bench.write(other, "other.npz");
    assertThat(Cli.ok(Bench.words("predict", model, input)).err())
        .contains("EEG T3-Ref as T7", "the model's order", "from 250 Hz to the model's 128 Hz")
        .doesNotContain("Warning");
    assertThat(bench.csv("predict", model, input).column("p_target"))
        .isEqualTo(bench.csv("predict", model, bench.write(fresh, "fresh.npz")).column("p_target"));
  }

  @Test
  void anotherUnitDrawsAWarningUnlessSubjectsAreScaled() {
    Path counts = bench.write(fresh.withStep(Amplitudes.UNCALIBRATED), "counts.npz");
    assertThat(Cli.ok(Bench.words("predict", model, counts)).err())
        .contains("is in a.u., and the model was trained on µV");
    Path scaled = bench.train("scaled", training, "--normalize", "subject-mad");
    assertThat(Cli.ok(Bench.words("predict", scaled, counts)).err()).doesNotContain("Warning");

    Path both = folder.resolve("both.npz");
    assertThat(Cli.ok("epoch", "--input", training, counts, "--output", both).err())
        .contains("differ in unit");
    assertThat(
            Cli.ok(
                    "epoch",
                    "--input",
                    training,
                    counts,
                    "--output",
                    both,
                    "--normalize",
                    "subject-mad")
                .err())
        .doesNotContain("Warning");
  }

  @Test
  void missingChannelsAreInterpolatedWherePositionsAllow() {
    Path input = bench.write(without("Cz", "F3"), "holes.npz");
    assertThat(Cli.ok(Bench.words("predict", model, input)).err())
        .containsPattern("interpolated: F3, Cz");
    assertThat(
            new PearsonsCorrelation()
                .correlation(
                    bench.csv("predict", model, input).numbers("p_target"),
                    bench
                        .csv("predict", model, bench.write(fresh, "fresh.npz"))
                        .numbers("p_target")))
        .isGreaterThan(0.8);
  }

  @Test
  void tooFewChannelsAreRefusedWithTheMissingOnes() {
    List<String> kept = List.of("Fp1", "Fp2", "T7", "T8");
    Path band =
        bench.write(
            fresh.selectChannels(ChannelNames.indicesOf(fresh.channels(), kept)), "band.npz");
    for (String command : List.of("predict", "scan")) {
      assertThat(Cli.refusal(Bench.words(command, model, band)))
          .contains("band.npz", "lacks 15 of the model's 19")
          .contains(
              Channel.names(fresh.channels()).stream()
                  .filter(name -> !kept.contains(name))
                  .toList());
    }
    assertThat(
            Cli.refusal(
                Bench.words(
                    "predict",
                    model,
                    bench.write(without("P7", "P3", "Pz", "P4", "P8", "O1", "O2"), "front.npz"))))
        .contains("no electrode is within 50°", "O1");
    assertThat(
            Cli.refusal(
                Bench.words(
                    "predict",
                    model,
                    bench.write(fresh.withChannels(Channel.numbered(19)), "nameless.npz"))))
        .contains("--channel-names");
  }

  @Test
  void rejectedTrialsKeepTheirNumbersAndAreDecodedOnlyOnRequest() {
    Path strict = bench.train("strict", training, "--reject", 150);
    float[] samples = fresh.samples().clone();
    int spike = fresh.time().nearest(fresh.events().get(3).onsetSeconds() + 0.4);
    Arrays.fill(samples, spike, spike + 10, 400);
    Path input = bench.write(fresh.withSamples(samples, fresh.channels()), "spiked.npz");
    TrialTable clean = bench.csv("predict", strict, input);
    assertThat(clean.column("trial")).hasSize(79).startsWith("0", "1", "2", "4");
    TrialTable all = bench.csv("predict", strict, input, "--keep-rejected");
    assertThat(all.where("rejected", "1")).containsExactly(3);
    assertThat(all.select(all.where("rejected", "0")).column("p_target"))
        .isEqualTo(clean.column("p_target"));
    assertThat(Cli.ok(Bench.words("predict", strict, input, "--keep-rejected")).err())
        .contains("would have dropped 1 of these 80");
    assertThat(bench.csv("scan", strict, input, "--range", "0:0.1").groups("trial"))
        .hasSize(79)
        .doesNotContainKey("3");
    assertThat(Cli.ok(Bench.words("scan", strict, input, "--step", 64)).err())
        .contains("every window is decoded");
  }

  @Test
  void aCalibrationCurveStartsFromTheModelAndTestsOnLaterTrials() {
    Path network =
        bench.train(
            "net",
            training,
            "--model",
            "eegnet-4-2",
            "--passes",
            20,
            "--learning-rate",
            0.01,
            "--filters",
            2,
            "--scaling",
            "standard");
    assertThat(folder.resolve("net-learning.png")).isNotEmptyFile();
    Path input = bench.write(Bench.recording(160, "10-20", 128, 3), "new.npz");
    TrialTable curve = bench.csv("calibrate", network, input, "--sizes", "2,60", "--passes", 2);
    assertThat(curve.column("trials")).containsExactly("0", "2", "60");
    assertThat(curve.column("test_trials")).containsOnly("80");
    TrialTable all = bench.csv("predict", network, input);
    double[] later = Arrays.copyOfRange(all.numbers("p_target"), 80, 160);
    assertThat(curve.numbers("auc_fine_tuned")[0])
        .isCloseTo(
            Metrics.auc(
                Arrays.copyOfRange(
                    all.withClasses(List.of("standard", "target")).classIndices(), 80, 160),
                Arrays.stream(later)
                    .mapToObj(p -> new double[] {1 - p, p})
                    .toArray(double[][]::new)),
            within(1e-9));
    assertThat(curve.column("auc_from_scratch")).startsWith("", "");
    assertThat(curve.numbers("auc_fine_tuned")[2])
        .isGreaterThan(curve.numbers("auc_from_scratch")[2]);
    assertThat(Cli.refusal(Bench.words("calibrate", network, input, "--sizes", 100)))
        .contains("only 80 trials");
    assertThat(Cli.refusal(Bench.words("calibrate", network, training)))
        .contains("new to the model");
    assertThat(Cli.refusal(Bench.words("calibrate", model, input)))
        .contains("cannot be fine-tuned");
  }

  @ParameterizedTest
  @CsvSource({
    "0.7, 0.8, at least as well as",
    "0.7, 0.75, 'worse than training from scratch with 50 trials: with 50, a mean AUC of 0.750 against 0.780'",
    "0.5, 0.6, 'worse than training from scratch with every number of trials'"
  })
  void aCalibrationSaysWhenFineTuningLoses(double few, double many, String verdict) {
    assertThat(
            new Calibration(
                    List.of(
                        new Calibration.Point("a", 0, 80, 0.4, Double.NaN),
                        new Calibration.Point("a", 25, 80, few, 0.65),
                        new Calibration.Point("a", 50, 80, many, 0.78)))
                .verdict())
        .contains(verdict);
  }

  @Test
  void calibrationNeverTrainsOnWhatTouchesATestTrial() {
    Epochs fast = Simulated.epochs(Simulated.withInterval(Simulated.small(1, 100), 0.2));
    Calibration.Division division = Calibration.divide(fast, 0.5, Progress.NONE).get(0);
    double[] onsets = fast.table().numbers(TrialTable.ONSET);
    assertThat(division.test()).isEqualTo(IntStream.range(50, 100).toArray());
    assertThat(onsets[50] - onsets[division.training()[division.training().length - 1]])
        .isBetween(0.79, 1.05);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model-1",
        "model-1-ensemble",
        "model-1-stack",
        "model-2-stack",
        "model-2-group",
        "model-3-power"
      })
  void aSavedModelGivesItsRecordedResult(String name) {
    Path saved = Path.of("test-data", "saved");
    assertThat(
            bench
                .csv(
                    "predict",
                    saved.resolve(name + ".erpmodel"),
                    saved.resolve("study-1/search.npz"))
                .numbers("p_target"))
        .containsExactly(
            Bench.read(saved.resolve(name + "-predictions.csv")).numbers("p_target"), within(1e-4));
  }

  private static Recording without(String... names) {
    return fresh.selectChannels(
        Channels.where(fresh.channels(), channel -> !List.of(names).contains(channel.name())));
  }
}
