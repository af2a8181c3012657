package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.erplens.Cli;
import org.erplens.Simulated;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.simulate.SimulationSettings;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScanTest {
  @TempDir static Path folder;
  static Bench bench;
  static Path training;
  static Recording fresh;
  static Path unseen;
  static Path model;

  @BeforeAll
  static void train() {
    bench = new Bench(folder);
    training = bench.write(Bench.recording(150, "8", 256, 1), "training.npz");
    fresh = Bench.recording(40, "8", 256, 2);
    unseen = bench.write(fresh, "unseen.npz");
    model = bench.train("lda", training);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--model eegnet --passes 2 --window -0.1:0.7 --baseline -0.2:0 --detrend linear",
        "--normalize subject-mad --resample 100 --event-shift 0",
        "--model sepconv1d --passes 1 --channels Pz --freqs 4:12:3 --time-points 32 --normalize min-max"
      })
  void scanEqualsPredictOnTheSameWindows(String options) {
    Path own = bench.train("own", training, (Object[]) options.split(" "));
    TrialTable whole = bench.csv("scan", own, unseen, "--step", 37);
    assertThat(whole.size()).isGreaterThan(50);
    assertThat(whole.numbers("p_target"))
        .containsExactly(predictAt(own, whole.numbers("time")), within(1e-5));

    // At 256 Hz, about half of the events fall between two of the model's samples.
    TrialTable around = bench.csv("scan", own, unseen, "--range", "-0.3:0.3", "--step", 12);
    assertThat(around.groups("lag")).hasSizeGreaterThanOrEqualTo(5);
    assertThat(around.numbers("p_target"))
        .containsExactly(predictAt(own, around.numbers("time")), within(1e-4));
    assertThat(around.select(around.where("lag", "0.0")).column("trial"))
        .isEqualTo(bench.csv("predict", own, unseen).column("trial"));
  }

  @Test
  void theWholeRecordingIsCoveredWhateverTheThreadsAndEvents() throws IOException {
    TrialTable scan =
        bench.csv(
            "scan", model, bench.write(fresh.withEvents(List.of()), "plain.npz"), "--threads", 1);
    double[] time = scan.numbers("time");
    assertThat(Files.readAllLines(folder.resolve("out.csv")).get(0))
        .isEqualTo("time,p_standard,p_target");
    assertThat(time).startsWith(0, 6 / 128.0);
    assertThat(fresh.time().durationSeconds() - time[time.length - 1]).isBetween(0.78, 0.86);
    assertThat(folder.resolve("out-trace.png")).isNotEmptyFile();
    assertThat(bench.csv("scan", model, unseen, "--threads", 3)).isEqualTo(scan);
  }

  @Test
  void noWindowSpansAGap() {
    Recording broken =
        new Recording(
            fresh.samples(), 256, fresh.channels(), List.of(), List.of(10 * 256), List.of());
    Outcome outcome =
        Commands.create("scan")
            .with("image", broken)
            .with("model-file", model)
            .reportingTo(Progress.NONE)
            .call();
    assertThat(outcome.tables().get(0).column("time").stream().map(Double.class::cast))
        .anyMatch(time -> time > 10)
        .noneMatch(time -> time > 9.21 && time < 10);
    Recording eeg = (Recording) outcome.images().get(0).data();
    Recording trace = (Recording) outcome.images().get(1).data();
    assertThat(trace.time()).isEqualTo(eeg.time());
    assertThat(trace.samples()[12]).isEqualTo(outcome.tables().get(0).column("p_target").get(2));
  }

  @Test
  void theOutputPeaksAtTheTargetsAndFormsATrialByLagImage() {
    Outcome outcome =
        Commands.create("scan")
            .with("input", training)
            .with("model-file", model)
            .with("range", "-1:1")
            .reportingTo(Progress.NONE)
            .call();
    assertThat(outcome.tables().get(1).rows().get(1)).startsWith("target").endsWith(0.0);
    Signals image = outcome.images().get(0).data();
    assertThat(image.channels()).hasSize(150);
    assertThat(image.time().samples()).isEqualTo(43);
  }

  @Test
  void trainingTrialsDrawAWarning() {
    assertThat(Cli.ok(Bench.words("scan", model, training, "--step", 64)).err())
        .contains("was trained on 150 trials of training.npz");
    assertThat(Cli.ok(Bench.words("scan", model, training, "--range", "0:0.1")).err())
        .contains("was trained on 150 of these 150");
    assertThat(Cli.ok(Bench.words("scan", model, unseen, "--step", 64)).err())
        .doesNotContain("was trained on");
  }

  @Test
  void oneRunOfATrainingSubjectIsRecognizedThoughItScalesDifferently() {
    Path run = bench.write(fresh, "study/anna/run1.npz");
    bench.write(Bench.recording(40, "8", 256, 3), "study/anna/run2.npz");
    Path scaled = bench.train("scaled", folder.resolve("study"), "--normalize", "subject-mad");
    assertThat(Cli.ok(Bench.words("scan", scaled, run, "--step", 64)).err())
        .containsPattern("was trained on (39|40) trials");
    assertThat(Cli.ok(Bench.words("scan", scaled, training, "--step", 64)).err())
        .doesNotContain("was trained on");
  }

  @Test
  void whatCannotBeScannedIsRefused() {
    Path brief =
        bench.write(
            new Recording(
                Arrays.copyOf(fresh.samples(), 8 * 128), 256, fresh.channels(), List.of()),
            "brief.npz");
    assertThat(Cli.refusal(Bench.words("scan", model, brief)))
        .contains("brief.npz", "lasts 0.5 s", "s are missing");
    assertThat(
            Cli.refusal(
                Bench.words("scan", model, bench.write(Simulated.epochs(1, 20), "cut.npz"))))
        .contains("cut.npz", "continuous");
    assertThat(Cli.refusal(Bench.words("scan", model, unseen, "--range", "0.001:0.002")))
        .contains("--range");
    assertThat(Cli.refusal(Bench.words("scan", model, unseen, "--select", "tti>2")))
        .contains("--range");
    Path coded =
        bench.write(
            Bench.changed(fresh, event -> new Event(event.onsetSeconds(), "S1")), "coded.npz");
    assertThat(
            Cli.refusal(
                Bench.words("scan", model, coded, "--range", "0:0.1", "--classes", "target=7")))
        .contains("No event", "'S1'");
  }

  @Test
  void targetIntervalsAndReactionTimesBecomeConditions() {
    Recording answered =
        Simulated.recording(
            Simulated.small(1, 120).with(SimulationSettings.Extra.RESPONSES, true).withSeed(5));
    Path input = bench.write(answered, "answered.npz");
    TrialTable trials =
        bench.csv(
            "contrast",
            model,
            input,
            "--conditions",
            "tti:median;rt:median",
            "--responses",
            "target=response",
            "--subsets",
            3,
            "--range",
            "-0.1:0.1");
    TrialTable targets = trials.select(trials.where("label", "target"));
    double[] onsets =
        answered.events().stream()
            .filter(event -> event.label().equals("target"))
            .mapToDouble(Event::onsetSeconds)
            .toArray();
    assertThat(targets.column("tti").get(0)).isEmpty();
    assertThat(targets.numbers("tti")[3]).isCloseTo(onsets[3] - onsets[2], within(1e-4));
    assertThat(targets.column("contrast_condition")).contains("low & high", "high & low");
    assertThat(Arrays.stream(targets.numbers("amplitude")).average().orElseThrow()).isPositive();
    assertThat(folder.resolve("out-curves.svg")).isNotEmptyFile();
    assertThat(
            Cli.refusal(
                Bench.words(
                    "contrast", model, training, "--conditions", "tti", "--range", "0:0.1")))
        .contains("trained on all");
    assertThat(
            Cli.refusal(
                Bench.words("contrast", model, input, "--conditions", "tti", "--output", folder)))
        .contains("--overwrite");
  }

  private static double[] predictAt(Path own, double[] seconds) {
    Recording marked =
        fresh.withEvents(Arrays.stream(seconds).mapToObj(time -> new Event(time, "")).toList());
    Outcome outcome =
        Commands.create("predict")
            .with("image", marked)
            .with("model-file", own)
            .reportingTo(Progress.NONE)
            .call();
    return outcome.tables().get(0).column("p_target").stream()
        .mapToDouble(Double.class::cast)
        .toArray();
  }
}
