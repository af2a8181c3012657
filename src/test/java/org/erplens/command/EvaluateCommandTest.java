package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.Cli;
import org.erplens.Simulated;
import org.erplens.Toy;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.ModelFile;
import org.erplens.decoder.TrainedModel;
import org.erplens.decoder.Tuning;
import org.erplens.evaluate.DecoderRun;
import org.erplens.io.Formats;
import org.erplens.io.ReadSettings;
import org.erplens.stats.score.Metric;
import org.erplens.stats.score.Roc;
import org.erplens.stats.split.Fold;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.SplitSettings;
import org.erplens.stats.split.Splits;
import org.erplens.study.results.MetricsFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluateCommandTest {
  @TempDir Path folder;
  private Path data;
  private Path out;

  @BeforeEach
  void writeStudy() {
    data = Studies.write(folder);
    out = folder.resolve("out");
  }

  private static List<String[]> rows(Path results) throws IOException {
    return Studies.predictions(results).lines().skip(1).map(line -> line.split(",")).toList();
  }

  @Test
  void predictionsHaveOneRowPerTrialAndRepeatAndGiveTheStatedAuc() throws IOException {
    Cli.ok(Studies.evaluate(data, out, "--scheme", "kfold", "--repeats", 2));
    assertThat(Studies.predictions(out))
        .startsWith("subject,fold,trial,label,p_standard,p_target\n");
    List<String> labels = Toy.study(2, 60, 30, 1, 1).table().labels();
    assertThat(rows(out))
        .hasSize(240)
        .allSatisfy(row -> assertThat(row[3]).isEqualTo(labels.get(Integer.parseInt(row[2]))));
    Collection<List<String[]>> folds =
        rows(out).stream().collect(Collectors.groupingBy(row -> row[1])).values();
    assertThat(folds).hasSize(20);
    double mean =
        folds.stream()
            .mapToDouble(
                fold ->
                    Roc.of(
                            fold.stream().mapToDouble(row -> Double.parseDouble(row[5])).toArray(),
                            fold.stream()
                                .mapToInt(row -> row[3].equals("target") ? 1 : 0)
                                .toArray(),
                            1)
                        .area())
            .average()
            .orElseThrow();
    assertThat(Studies.metrics(out).auc()).isCloseTo(mean, within(1e-12)).isGreaterThan(0.8);
    assertThat(Studies.files(out.resolve("models"), ".erpmodel")).hasSize(20);
    assertThat(out.resolve("report.html")).content().contains("Ledoit");
  }

  @Test
  void trialsKeepTheirNumbersWhenOthersAreLeftOut() throws IOException {
    Cli.ok(Studies.evaluate(data, out, "--select", "subject=S2"));
    assertThat(rows(out).stream().map(row -> Integer.parseInt(row[2])))
        .isEqualTo(IntStream.range(60, 120).boxed().toList());
  }

  @Test
  void anEnsemblesFoldModelGivesItsPredictionsAndSharesTheFitsOfItsMembers() throws IOException {
    Path input = folder.resolve("simulated.npz");
    Epochs epochs = Simulated.epochs(1, 100);
    Formats.write(epochs, input, Progress.NONE);
    Cli.ok(
        Studies.evaluate(
            input, out, "--model", "ensemble", "--passes", 2, "--folds", 2, "--threads", 2));
    TrainedModel model = ModelFile.read(out.resolve("models/fold-001.erpmodel"), "cpu");
    Epochs first = epochs.select(IntStream.range(0, 50).toArray());
    assertThat(model.manifest().model()).isEqualTo("ensemble");
    assertThat(model.trainedOn().recognize(first)).isEmpty();
    assertThat(model.decoder().probabilities(first, Progress.NONE)[0][1])
        .isCloseTo(Double.parseDouble(rows(out).get(0)[5]), within(1e-6));

    Path compared = folder.resolve("compared");
    Cli.ok(
        "compare",
        "--input",
        input,
        "--models",
        "ensemble,lensnet,riemann",
        "--passes",
        2,
        "--folds",
        2,
        "--threads",
        1,
        "--output",
        compared);
    assertThat(Studies.predictions(compared)).isEqualTo(Studies.predictions(out));
    assertThat(Studies.files(compared.resolve("folds"), ".json"))
        .as("no member is trained twice")
        .hasSize(4);
  }

  @Test
  void aStackWeighsItsMembersAlikeInFoldsAndInAModelFile() throws IOException {
    Path input = folder.resolve("simulated.npz");
    Epochs epochs = Simulated.epochs(1, 100);
    Formats.write(epochs, input, Progress.NONE);
    Cli.ok(
        "compare",
        "--input",
        input,
        "--models",
        "stack,lensnet,riemann,toeplitz",
        "--passes",
        2,
        "--folds",
        2,
        "--output",
        out);
    assertThat(Studies.files(out.resolve("folds"), ".json"))
        .as("no member is trained twice")
        .hasSize(6);
    List<String> members = List.of("lensnet", "riemann", "toeplitz");
    Formats.write(epochs.select(IntStream.range(50, 100).toArray()), input, Progress.NONE);
    for (String name : List.of("stack", "ensemble")) {
      Path file = folder.resolve(name + ".erpmodel");
      Cli.ok("train", "--input", input, "--model", name, "--passes", 2, "--output", file);
      DecoderState state = ModelFile.read(file, "cpu").decoder().state();
      float[] weights = state.array("mix.weights", name.equals("stack") ? 3 : 2);
      double[] plain = new double[weights.length];
      Arrays.setAll(
          plain, at -> weights[at] * state.array(members.get(at) + "/calibration.scale", 1)[0]);
      assertThat(plain[0] / plain[1])
          .isCloseTo(name.equals("stack") ? 50 / 600.0 : 1, within(1e-6));
    }

    Formats.write(epochs, input, Progress.NONE);
    Path stack = folder.resolve("stack");
    Cli.ok(Studies.evaluate(input, stack, "--model", "stack", "--passes", 2, "--folds", 2));
    assertThat(Studies.predictions(stack)).isEqualTo(Studies.predictions(out));
    assertThat(
            ModelFile.read(stack.resolve("models/fold-001.erpmodel"), "cpu")
                .decoder()
                .probabilities(epochs, Progress.NONE)[0][1])
        .isCloseTo(Double.parseDouble(rows(out).get(0)[5]), within(1e-6));
  }

  @Test
  void aComparisonTestsEveryMetricAndDrawsItsSweep() throws IOException {
    Path input = folder.resolve("six.npz");
    Formats.write(Toy.study(6, 80, 30, 3, 1), input, Progress.NONE);
    Cli.ok(
        "compare",
        "--input",
        input,
        "--model",
        "fcnn",
        "--sweep",
        "passes=1,30",
        "--learning-rate",
        0.01,
        "--folds",
        2,
        "--output",
        out);
    var tests = Bench.read(out.resolve("tables/wilcoxon-tests.csv"));
    assertThat(Files.readString(out.resolve("tables/wilcoxon-tests.csv")))
        .contains("Accuracy", "Hits", "False alarms", "Balanced accuracy", "Balanced log-loss");
    List<MetricsFile.Decoded> both = Studies.metrics(out).decoders();
    ToDoubleFunction<Metric> gain =
        metric ->
            both.get(1).overall().metrics().get(metric.key()).value()
                - both.get(0).overall().metrics().get(metric.key()).value();
    assertThat(tests.numbers("Difference"))
        .containsExactly(Arrays.stream(Metric.values()).mapToDouble(gain).toArray(), within(1e-9));
    assertThat(out.resolve("figures/sweep-passes.svg")).exists();
    assertThat(out.resolve("figures/reliability.svg")).exists();
  }

  @Test
  void blocksPurgesAllThatTheWaveletsOfATestTrialMet() {
    Bench bench = new Bench(folder);
    Path saved = folder.resolve("scaleograms.npz");
    // Six cycles at 2 Hz have a deviation of 0.6 s, and a wavelet ends at three deviations.
    Cli.ok(
        "superlet",
        "--input",
        bench.write(Bench.recording(100, "8", 128, 1), "raw.npz"),
        "--channels",
        "Pz",
        "--freqs",
        "2:10:3",
        "--cycles",
        3,
        "--order",
        2,
        "--output",
        saved);
    Trials trials = (Trials) Formats.read(saved, ReadSettings.DEFAULT, Progress.NONE);
    double[] onsets = trials.table().numbers(TrialTable.ONSET);
    for (Fold fold : Splits.of(trials, SplitSettings.of(Scheme.BLOCKS), 1, Progress.NONE).folds()) {
      double nearest =
          Arrays.stream(fold.training())
              .mapToDouble(
                  one ->
                      Arrays.stream(fold.test())
                          .mapToDouble(other -> Math.abs(onsets[one] - onsets[other]))
                          .min()
                          .orElseThrow())
              .min()
              .orElseThrow();
      assertThat(nearest).isBetween(0.8 + 2 * 1.8 - 0.02, 0.8 + 2 * 1.8 + 2);
    }
    assertThat(Cli.ok(Studies.evaluate(saved, out, "--scheme", "kfold")).err())
        .contains("reach 1.8 s", "The epochs overlap");
  }

  @Test
  void aRecordingThatIsThereTwiceDrawsAWarning() {
    Object[] words = {"evaluate", "--input", data, "--model", "lda", "--scheme", "loso"};
    assertThat(Cli.ok(words).err()).doesNotContain("copies");
    new Bench(data).write(Toy.with(Toy.study(1, 60, 30, 1, 1), "subject", trial -> "S3"), "S3.npz");
    assertThat(Cli.ok(words).err()).contains("exact copies of 60 trials, the first in S1 and S3");
  }

  @Test
  void tooFewTrialsNameTheFileAndLeaveNoFolder() {
    Path few = data.resolve("S3.npz");
    Formats.write(
        Toy.with(Toy.study(1, 12, 30, 1, 1), "subject", trial -> "S3"), few, Progress.NONE);
    assertThat(Cli.refusal(Studies.evaluate(data, out)))
        .contains(few.toString(), "3 trials of the class 'target'", "--folds");
    assertThat(out).doesNotExist();
  }

  @Test
  void aRunInWhichEveryFoldDivergesSaysSoAndHasNoScore() throws IOException {
    assertThat(
            Cli.refusal(
                Studies.evaluate(
                    data,
                    out,
                    "--model",
                    "oclnn",
                    "--optimizer",
                    "sgd",
                    "--learning-rate",
                    "1e30",
                    "--passes",
                    4,
                    "--folds",
                    2)))
        .contains("every fold diverged");
    assertThat(Studies.metrics(out).auc()).isNaN();
    assertThat(Studies.metrics(out).decoders().get(0).folds())
        .hasSize(4)
        .allMatch(fold -> fold.status().equals("diverged"));
  }

  @Test
  void eegnetDropsLessAcrossSubjectsUnlessTheUserChose() {
    Epochs trials = Toy.study(2, 40, 30, 1, 1);
    Splits across = Splits.of(trials, SplitSettings.of(Scheme.LOSO), 1, Progress.NONE);
    Splits within = Splits.of(trials, SplitSettings.of(Scheme.BLOCKS), 1, Progress.NONE);
    assertThat(new DecoderRun("a", DecoderSpec.of("eegnet"), across).spec().tuning().dropout())
        .isEqualTo(0.25);
    assertThat(new DecoderRun("a", DecoderSpec.of("eegnet"), within).spec().tuning().dropout())
        .isNull();
    assertThat(
            new DecoderRun(
                    "a", new DecoderSpec("eegnet", Tuning.NONE.withDropout(0.1), "cpu"), across)
                .spec()
                .tuning()
                .dropout())
        .isEqualTo(0.1);
  }

  @Test
  void everySchemeIsAChoice() {
    assertThat(Commands.create("evaluate").option("scheme").orElseThrow().choices())
        .isEqualTo(Arrays.stream(Scheme.values()).map(Scheme::id).toList());
  }

  @Test
  void compareRanksTestsAndDraws() throws IOException {
    Cli result =
        Cli.ok(
            "compare",
            "--input",
            data,
            "--models",
            "swfp,lda",
            "--schemes",
            "blocks,loso",
            "--sweep",
            "balance=none,weights;filters=1,2",
            "--output",
            out);
    assertThat(Studies.metrics(out).decoders().stream().map(MetricsFile.Decoded::name))
        .hasSize(8)
        .contains("lda balance=weights (loso)");
    List<Double> areas =
        Files.readAllLines(out.resolve("tables/ranking.csv")).stream()
            .skip(1)
            .map(line -> Double.valueOf(line.split(",")[2]))
            .toList();
    assertThat(areas).hasSize(8).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(result.out()).contains("Wilcoxon tests", "ANOVA", "over subjects");
    assertThat(Studies.files(out.resolve("figures"), ".png")).hasSize(5);
    assertThat(Cli.refusal("compare", "--input", data, "--sweep", "band=1:10,1:20"))
        .contains("cannot be swept", "filters");
    assertThat(Cli.refusal("compare", "--input", data, "--models", "lda")).contains("only one");
  }
}
