package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.erplens.command.Bench.delayed;
import static org.erplens.command.Bench.shuffled;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.erplens.Cli;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.RecordedReference;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.decoder.ModelFile;
import org.erplens.decoder.TrainedModel;
import org.erplens.evaluate.align.Alignment;
import org.erplens.evaluate.align.Moment;
import org.erplens.library.ErpLens;
import org.erplens.library.Settings;
import org.erplens.stats.score.Metrics;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A marker that is written early makes the response late by as much, so the right shift is known.
 */
class AlignTest {
  private static final double DELAY = 0.125;

  @TempDir static Path folder;
  static Bench bench;
  static Path training;
  static Path model;
  static Recording timely;
  static Path late;

  @BeforeAll
  static void train() {
    bench = new Bench(folder);
    training = bench.write(person(300, 1), "training.npz");
    model = bench.train("model", training, "--model", "toeplitz");
    timely = person(240, 2);
    late = bench.write(delayed(timely, DELAY), "late.npz");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--seed 1",
        "--window -0.1:0.7 --baseline -0.2:0 --detrend linear --normalize subject-mad",
        "--resample none --normalize subject-whiten",
        "--channels Pz --freqs 4:12:3 --time-points 32"
      })
  void aGivenShiftEqualsMovingTheMarkers(String options) {
    Path own = bench.train("own", training, (Object[]) options.split(" "));
    double[] expected =
        bench.csv("predict", own, bench.write(timely, "timely.npz")).numbers("p_target");
    TrialTable aligned = bench.csv("predict", own, late, "--align", DELAY);
    assertThat(aligned.numbers("p_target")).containsExactly(expected, within(1e-4));
    assertThat(aligned.numbers("onset"))
        .isEqualTo(bench.csv("predict", own, late).numbers("onset"));
  }

  @Test
  void theShiftIsFoundReportedAndPlotted() {
    assertThat(Cli.ok(Bench.words("predict", model, late)).err())
        .contains("ms later", "Add --align auto");
    double own =
        shift(bench.csv("predict", model, bench.write(timely, "timely.npz"), "--align", "auto"));
    TrialTable aligned = bench.csv("predict", model, late, "--align", "auto");
    assertThat(shift(aligned) - own).isCloseTo(DELAY, within(0.01));
    assertThat(own).isCloseTo(0, within(0.06));
    assertThat(folder.resolve("out-alignment.png")).isNotEmptyFile();
    TrialTable curve = Bench.read(folder.resolve("out-alignment.csv"));
    assertThat(curve.numbers("auc")[curve.where("shift", "0.125")[0]])
        .isCloseTo(auc(bench.csv("predict", model, late, "--align", DELAY)), within(0.005));
    assertThat(Cli.ok(Bench.words("predict", model, late, "--align", "auto")).err())
        .doesNotContain("Warning");
  }

  @Test
  void aScanEqualsPredictAndKeepsTheRecordedClock() {
    double[] expected = bench.csv("predict", model, late, "--align", "auto").numbers("p_target");
    TrialTable around = bench.csv("scan", model, late, "--align", "auto", "--range", "0:0.1");
    assertThat(around.select(around.where("lag", "0.0")).numbers("p_target"))
        .containsExactly(expected, within(1e-4));
    double[] plain = bench.csv("scan", model, late, "--step", 16).numbers("p_target");
    TrialTable whole = bench.csv("scan", model, late, "--step", 16, "--align", DELAY);
    assertThat(whole.numbers("p_target"))
        .containsExactly(Arrays.copyOfRange(plain, 1, plain.length), within(1e-6));
    assertThat(whole.numbers("time")).startsWith(0, DELAY);
  }

  @Test
  void noiseStaysAtChance() {
    double sum = 0;
    int draws = 5;
    for (int seed = 0; seed < draws; seed++) {
      sum +=
          auc(
              bench.csv(
                  "predict",
                  model,
                  bench.write(shuffled(timely, seed), "noise.npz"),
                  "--align",
                  "auto"));
    }
    assertThat(sum / draws).isBetween(0.44, 0.55);
    Path noise = bench.write(shuffled(timely, 1), "noise.npz");
    assertThat(Cli.ok(Bench.words("predict", model, noise, "--align", "auto")).err())
        .contains("No shift of the events");
    assertThat(Cli.ok(Bench.words("predict", model, noise)).err())
        .contains("no better than chance")
        .doesNotContain("--align");
  }

  @Test
  void aTrialsLabelHasNoSayInItsShift() {
    // Only the labels of one fold are true, so they alone could reveal the delay.
    Recording many = person(1200, 4);
    Recording noise = shuffled(many, 3);
    List<Event> events = new ArrayList<>(delayed(noise, DELAY).events());
    List<Event> truth = delayed(many, DELAY).events();
    Predicate<Event> chosen =
        event -> new Moment("", "mixed", "", "1", event.onsetSeconds()).fold() == 2;
    IntStream.range(0, events.size())
        .filter(index -> chosen.test(truth.get(index)))
        .forEach(index -> events.set(index, truth.get(index)));
    int[] own =
        IntStream.range(0, events.size()).filter(index -> chosen.test(truth.get(index))).toArray();
    TrialTable informed =
        bench.csv(
            "predict", model, bench.write(many.withEvents(events), "mixed.npz"), "--align", "auto");
    TrialTable blind =
        bench.csv(
            "predict", model, bench.write(delayed(noise, DELAY), "mixed.npz"), "--align", "auto");
    assertThat(informed.select(own).numbers("p_target"))
        .hasSizeGreaterThan(30)
        .isEqualTo(blind.select(own).numbers("p_target"));
    assertThat(informed.numbers(Alignment.COLUMN)).isNotEqualTo(blind.numbers(Alignment.COLUMN));
  }

  @Test
  void aDifferenceInLatencyBetweenTwoPeopleSurvives() {
    bench.write(
        Bench.changed(delayed(timely, 0.0625), event -> event.with("group", "early")),
        "groups/a/run.npz");
    bench.write(
        Bench.changed(delayed(timely, 0.1875), event -> event.with("group", "late")),
        "groups/b/run.npz");
    Cli.ok(
        Bench.words(
            "contrast",
            model,
            folder.resolve("groups"),
            "--conditions",
            "group",
            "--align",
            "auto",
            "--range",
            "-0.3:0.3",
            "--step",
            1,
            "--subsets",
            1,
            "--output",
            folder.resolve("contrast")));
    double[] peaks =
        Bench.read(folder.resolve("contrast/conditions.csv")).numbers("decoder peak (ms)");
    assertThat(peaks[1] - peaks[0]).isCloseTo(125, within(17.0));
    assertThat(peaks[0]).isLessThan(10);
    assertThat(peaks[1]).isGreaterThan(-10);
  }

  @Test
  void whatCannotBeAlignedIsRefusedWithTheRemedy() {
    Path unlabelled =
        bench.write(
            Bench.changed(timely, event -> new Event(event.onsetSeconds(), "flash")), "bare.npz");
    assertThat(Cli.refusal(Bench.words("predict", model, unlabelled, "--align", "auto")))
        .contains("bare.npz", "labelled", "--align SECONDS");
    assertThat(bench.csv("predict", model, unlabelled, "--align", -0.1).size()).isEqualTo(240);
    Path brief = bench.write(timely.withEvents(timely.events().subList(0, 40)), "brief.npz");
    assertThat(Cli.refusal(Bench.words("predict", model, brief, "--align", "auto")))
        .contains("brief.npz", "do not suffice");
    assertThat(Cli.refusal(Bench.words("predict", model, training, "--align", "auto")))
        .contains("new to the model");
    assertThat(Cli.refusal(Bench.words("predict", model, late, "--align", 105))).contains("0.105");
  }

  @Test
  void epochsMoveWithinTheRoomThatTheyHave() {
    Path tight = epochs("0:0.8");
    assertThat(Cli.refusal(Bench.words("predict", model, tight, "--align", "auto")))
        .contains("no room");
    assertThat(Cli.refusal(Bench.words("predict", model, tight, "--align", 0.1)))
        .contains("no room");
    assertThat(Cli.ok(Bench.words("predict", model, epochs("-0.2:0.85"), "--align", "auto")).err())
        .contains("from -203 to 47 ms");
    assertThat(Cli.ok(Bench.words("predict", model, epochs("-0.2:0.9"), "--align", "auto")).err())
        .contains("furthest that could be tried");
    double[] expected = bench.csv("predict", model, late, "--align", DELAY).numbers("p_target");
    assertThat(
            bench.csv("predict", model, epochs("-0.3:1.2"), "--align", DELAY).numbers("p_target"))
        .containsExactly(expected, within(1e-4));
  }

  @Test
  void neitherAShiftNorWhiteningHidesTrainingTrials() {
    assertThat(Cli.ok(Bench.words("predict", model, training, "--align", 0.02)).out())
        .doesNotContain("AUC");
    bench.write(person(60, 5), "runs/anna/1.npz");
    Path second = bench.write(person(60, 6), "runs/anna/2.npz");
    Path whitened =
        bench.train("whitened", folder.resolve("runs"), "--normalize", "subject-whiten");
    assertThat(Cli.ok(Bench.words("predict", whitened, second)).err())
        .contains("trained on 60 of these 60");
    assertThat(Cli.ok(Bench.words("predict", whitened, late)).err()).doesNotContain("trained on");
  }

  @Test
  void swappedClassesAreNotPassedOffAsADelay() {
    String swapped = "standard=target;target=standard";
    assertThat(
            Cli.ok(Bench.words("predict", model, late, "--classes", swapped, "--align", "auto"))
                .err())
        .contains("may be swapped");
    assertThat(
            Cli.ok(
                    Bench.words(
                        "predict", model, bench.write(timely, "timely.npz"), "--classes", swapped))
                .err())
        .contains("below chance")
        .doesNotContain("--align");
  }

  @Test
  void otherReferencesDrawAWarning() {
    Path averaged = folder.resolve("averaged.npz");
    Cli.ok("epoch", "--input", late, "--reference", "average", "--output", averaged);
    assertThat(Cli.ok(Bench.words("predict", model, averaged)).err()).contains("references differ");
    Path own = bench.train("own", training, "--reference", "average");
    assertThat(Cli.ok(Bench.words("predict", own, late)).err()).doesNotContain("references differ");
    assertThat(
            Cli.ok(
                    Bench.words(
                        "predict", own, bench.write(Bench.recording(30, "32", 256, 3), "cap.npz")))
                .err())
        .contains("references differ");
    Path common = bench.train("common", training, "--reference", "common");
    assertThat(Cli.refusal(Bench.words("predict", common, folder.resolve("cap.npz"))))
        .contains("PO7", "reference needs");
    Path cap = bench.write(Bench.recording(30, "10-10", 128, 3), "cap.npz");
    assertThat(Cli.ok(Bench.words("predict", common, cap)).err())
        .doesNotContain("references differ");
    assertThat(bench.csv("predict", common, late).numbers("p_target"))
        .containsExactly(bench.csv("predict", own, late).numbers("p_target"), within(1e-4));
    Function<String, Path> stating =
        reference -> bench.write(timely.withStep(RecordedReference.step(reference)), "stated.npz");
    Path midline = bench.train("own", stating.apply("placed on FCz"));
    assertThat(Cli.ok(Bench.words("predict", midline, stating.apply("FCz"))).err())
        .doesNotContain("references differ");
    assertThat(Cli.ok(Bench.words("predict", midline, stating.apply("linked mastoids"))).err())
        .contains("references differ", "linked mastoids");
  }

  @Test
  void aFineTunedModelKeepsItsShift() {
    Path network = bench.train("network", training, "--model", "lensnet", "--passes", 15);
    Path tuned =
        bench.train(
            "tuned",
            late,
            "--model",
            "lensnet",
            "--model-file",
            network,
            "--passes",
            1,
            "--align",
            "auto");
    assertThat(
            ModelFile.read(tuned, "cpu").manifest().preprocessing().cleaning().eventShiftSeconds())
        .isCloseTo(DELAY, within(0.06));
    assertThat(Cli.ok(Bench.words("predict", tuned, late)).err())
        .contains("trained on 240 of these 240");
    Function<String, Double> untuned =
        align ->
            bench.csv("calibrate", network, late, "--sizes", 30, "--passes", 1, "--align", align)
                .numbers("auc_fine_tuned")[0];
    assertThat(untuned.apply("auto")).isGreaterThan(untuned.apply("none") + 0.1);
  }

  @Test
  void explanationsAreThoseOfTheMovedEvents() {
    ErpLens plain = ErpLens.of(Settings.DEFAULT).reportingTo(Progress.NONE);
    ErpLens aligned =
        ErpLens.of(Settings.builder().align(DELAY).build()).reportingTo(Progress.NONE);
    TrainedModel linear = plain.load(bench.train("own", training));
    assertThat(aligned.explain(linear, delayed(timely, DELAY)).planes().get(7))
        .containsExactly(plain.explain(linear, timely).planes().get(7), within(1e-4f));
  }

  private static Path epochs(String window) {
    Path file = folder.resolve("epochs.npz");
    Cli.ok("epoch", "--input", late, "--window", window, "--output", file);
    return file;
  }

  private static Recording person(int trials, long seed) {
    return Bench.recording(trials, "8", 256, seed);
  }

  private static double shift(TrialTable predictions) {
    return Arrays.stream(predictions.numbers(Alignment.COLUMN)).average().orElseThrow();
  }

  private static double auc(TrialTable predictions) {
    return Metrics.auc(
        predictions.withClasses(List.of("standard", "target")).classIndices(),
        Arrays.stream(predictions.numbers("p_target"))
            .mapToObj(target -> new double[] {1 - target, target})
            .toArray(double[][]::new));
  }
}
