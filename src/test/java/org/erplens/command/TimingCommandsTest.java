package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.erplens.Cli;
import org.erplens.Simulated;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.io.text.TextTable;
import org.erplens.library.ErpLens;
import org.erplens.library.Settings;
import org.erplens.library.Timecourse;
import org.erplens.signal.Npz;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands timecourse and measure, and contrast on what measure wrote, as a user runs them. */
class TimingCommandsTest {
  private static final String CLASSES = "standard;target";

  @TempDir static Path folder;
  private static Path study;
  private static Path measured;

  @BeforeAll
  static void simulate() {
    study = folder.resolve("study");
    measured = folder.resolve("measured");
    Cli.ok(
        "simulate",
        "--subjects",
        5,
        "--trials",
        140,
        "--montage",
        8,
        "--rate",
        128,
        "--effect",
        2,
        "--distractors",
        false,
        "--responses",
        "--format",
        "npz",
        "--output",
        study);
    Cli.ok(
        "measure",
        "--input",
        study,
        "--classes",
        CLASSES,
        "--responses",
        "target=response",
        "--output",
        measured);
  }

  private static double[] numbers(TextTable table, String column) {
    return table.numbers(table.headings().indexOf(column));
  }

  @Test
  void timecourseWritesItsCurvesAndMatrices() {
    Path out = folder.resolve("decoded");
    Object[] words = {
      "timecourse",
      "--input",
      study,
      "--classes",
      CLASSES,
      "--resample",
      64,
      "--generalize",
      "--searchlight",
      "--output",
      out
    };
    assertThat(Cli.ok(words).out())
        .containsPattern("highest at 4[0-4]\\d ms")
        .containsPattern("ms \\(p . 0.00\\d");
    TextTable curves = TextTable.read(out.resolve("timecourse.csv"), "auc");
    assertThat(curves.headings()).containsExactly("subject", "time", "auc");
    double[] matrices = Npz.numbers(out.resolve("generalization.npz"), "auc");
    assertThat(matrices).hasSize(5 * 64 * 64);
    assertThat(matrices[(2 * 64 + 40) * 64 + 40])
        .isCloseTo(numbers(curves, "auc")[2 * 64 + 40], within(1e-6));
    assertThat(Npz.numbers(out.resolve("generalization.npz"), "times"))
        .containsExactly(Arrays.copyOf(numbers(curves, "time"), 64));
    assertThat(out.resolve("figures")).isDirectoryContaining("glob:**searchlight.png");
    assertThat(Cli.refusal(words)).contains("--overwrite");
    Cli.ok(
        "timecourse",
        "--input",
        study,
        "--classes",
        CLASSES,
        "--resample",
        64,
        "--freqs",
        "3:12:3",
        "--output",
        out,
        "--overwrite");
    assertThat(TextTable.read(out.resolve("timecourse.csv"), "auc").headings())
        .contains("frequency");
    assertThat(out.resolve("generalization.npz")).doesNotExist();
  }

  @Test
  void measureWritesEveryTrialWithItsOwnColumns() {
    TextTable trials = TextTable.read(measured.resolve("trials.csv"), "latency_ms");
    assertThat(trials.rows()).hasSize(700);
    assertThat(trials.headings())
        .startsWith(
            "subject", "trial", "label", "latency_ms", "latency_sd_ms", "amplitude", "amplitude_sd")
        .contains("rt", "true_latency");
    double[] truth = numbers(trials, "true_latency");
    double[] found = numbers(trials, "latency_ms");
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, truth.length)
        .filter(row -> truth[row] > 0)
        .forEach(row -> line.addData(truth[row], found[row]));
    assertThat(line.getR()).isGreaterThan(0.7);
    TextTable regression =
        TextTable.read(measured.resolve("tables").resolve("regression.csv"), "slope");
    assertThat(regression.column("column")).containsOnly("rt");
    assertThat(numbers(regression, "p")[0]).isLessThan(0.05);
    assertThat(numbers(regression, "p")[1]).isGreaterThan(0.05);
  }

  @Test
  void contrastTestsTheMeasuresWithoutAModel() {
    Path out = folder.resolve("contrasted");
    Cli.ok(
        "contrast",
        "--measures",
        measured,
        "--conditions",
        "true_latency:subject-terciles",
        "--output",
        out);
    TextTable tests = TextTable.read(out.resolve("single-trial-tests.csv"), "p");
    assertThat(tests.column("over")).containsOnly("subjects, paired");
    // The outer thirds of a normal distribution lie 2.18 deviations apart, and the jitter is 25 ms.
    assertThat(numbers(tests, "corrected_difference")[0]).isCloseTo(2.18 * 25, within(15.0));
    assertThat(numbers(tests, "p")[0]).isLessThan(0.01);
    assertThat(numbers(tests, "difference")[1])
        .as("of some 28 microvolts")
        .isCloseTo(0, within(4.0));
    assertThat(
            Cli.refusal(
                "contrast",
                "--measures",
                out.resolve("single-trial-tests.csv"),
                "--conditions",
                "rt"))
        .contains("single-trial-tests.csv", "no column");
  }

  @Test
  void contrastTakesAMeasureAsAConditionAndDoesNotTestItOnItself() {
    Path model = folder.resolve("first.erpmodel");
    Cli.ok(
        "train",
        "--input",
        study.resolve("sub-01.npz"),
        "--classes",
        CLASSES,
        "--model",
        "lda",
        "--output",
        model);
    Path out = folder.resolve("joined");
    Cli.ok(
        "contrast",
        "--input",
        study,
        "--classes",
        CLASSES,
        "--model-file",
        model,
        "--measures",
        measured,
        "--conditions",
        "amplitude:subject-terciles",
        "--measure-window",
        "0.35:0.5",
        "--range",
        "-0.05:0.05",
        "--subsets",
        2,
        "--output",
        out);
    assertThat(TextTable.read(out.resolve("single-trial-tests.csv"), "p").column("measure"))
        .containsExactly("latency_ms");
    double[] amplitudes =
        numbers(TextTable.read(out.resolve("conditions.csv"), "amplitude"), "amplitude");
    assertThat(amplitudes[2]).isGreaterThan(amplitudes[0] + 3);
  }

  @Test
  void savedFilesStillOpenAndTheirTestsAreSciPys() {
    Path saved = Path.of("test-data", "saved");
    assertThat(Npz.numbers(saved.resolve("generalization-1.npz"), "auc")).hasSize(2 * 20 * 20);
    Path out = folder.resolve("saved");
    Cli.ok(
        "contrast",
        "--measures",
        saved.resolve("measures-1.csv"),
        "--conditions",
        "true_latency:0.42",
        "--output",
        out);
    TextTable paired = TextTable.read(out.resolve("single-trial-tests.csv"), "p");
    assertThat(numbers(paired, "difference"))
        .containsExactly(new double[] {27.781885, 0.249204}, within(1e-5));
    assertThat(numbers(paired, "p"))
        .containsExactly(new double[] {0.064194, 0.876129}, within(1e-5));
    Cli.ok(
        "contrast",
        "--measures",
        saved.resolve("measures-1.csv"),
        "--conditions",
        "true_latency:0.42",
        "--select",
        "subject=sub-01",
        "--output",
        out,
        "--overwrite");
    assertThat(numbers(TextTable.read(out.resolve("single-trial-tests.csv"), "p"), "p")[0])
        .isCloseTo(0.016989, within(1e-5));
  }

  @Test
  void refusalsNameTheInputAndTheOption() {
    Path one = study.resolve("sub-01.npz");
    assertThat(
            Cli.refusal("measure", "--input", one, "--classes", "target", "--regress-on", "mood"))
        .contains("sub-01", "no column 'mood'");
    assertThat(
            Cli.refusal(
                "measure", "--input", one, "--classes", "target", "--measure-window", "300:500"))
        .contains("--measure-window");
    assertThat(
            Cli.refusal(
                "measure", "--input", one, "--classes", "target", "--template", "difference"))
        .contains("--template erp");
    assertThat(Cli.refusal("timecourse", "--input", one, "--train-on", "load"))
        .contains("--train-on");
    assertThat(
            Cli.refusal(
                "timecourse",
                "--input",
                one,
                "--classes",
                CLASSES,
                "--freqs",
                "3:12:3",
                "--generalize"))
        .contains("--generalize");
  }

  @Test
  void theLibraryGivesTheSame() {
    ErpLens lens =
        ErpLens.of(
                Settings.builder()
                    .option("generalize", true)
                    .option("regress-on", "true_latency")
                    .build())
            .reportingTo(Progress.NONE);
    Epochs epochs = Simulated.epochs(2, 140);
    Timecourse course = lens.timecourse(epochs);
    assertThat(course.generalization()[1][50][50])
        .isEqualTo(course.curves().column("auc").get(epochs.time().samples() + 50));
    assertThat(lens.measure(epochs).regression().column("column"))
        .containsExactly("true_latency", "true_latency");
  }

  @Test
  void analyzeHasBothSections() throws IOException {
    Path out = folder.resolve("analyzed");
    Cli.ok(
        "analyze",
        "--input",
        study.resolve("sub-01.npz"),
        "--classes",
        CLASSES,
        "--model",
        "lda",
        "--other-models",
        "none",
        "--output",
        out);
    assertThat(Files.readString(out.resolve("report.html")))
        .containsPattern("The AUC is highest at [34]\\d\\d ms")
        .contains("is clear in 1 of 1 subject", "Luck SJ");
    assertThat(Cli.ok("contrast", "--measures", out, "--conditions", "true_latency:median").out())
        .contains("trials of one subject");
  }

  @Test
  void erpGivesTheFractionalAreaLatency() {
    Path out = folder.resolve("averaged");
    Cli.ok(
        "erp",
        "--input",
        study,
        "--classes",
        "target",
        "--regions",
        "Pz",
        "--area-fraction",
        0.25,
        "--output",
        out);
    // A quarter of a Gaussian lies 0.674 deviations before its peak; jitter widens it to 60 ms.
    assertThat(
            StatUtils.mean(
                numbers(
                    TextTable.read(out.resolve("tables").resolve("erp-measures.csv"), "wave"),
                    "25% area latency (ms)")))
        .isCloseTo(420 - 0.674 * 60, within(15.0));
  }
}
