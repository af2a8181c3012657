package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.erplens.Cli;
import org.erplens.Simulated;
import org.erplens.Toy;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.decoder.Bumps;
import org.erplens.decoder.ModelFile;
import org.erplens.decoder.TrainedModel;
import org.erplens.io.Formats;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainAndPredictTest {
  @TempDir static Path folder;
  static Path first;
  static Path second;
  static Path model;

  @BeforeAll
  static void train() {
    Epochs bumps = Bumps.epochs(120, 4, 64, 2, 1);
    first = write(bumps, "first.npz");
    second = write(Bumps.epochs(60, 4, 64, 2, 2), "second.npz");
    model = folder.resolve("a.erpmodel");
    Cli.ok("train", "--input", first, "--output", model, "--passes", 15);
  }

  @Test
  void aSavedModelDecodesUnseenTrials() throws IOException {
    Path csv = folder.resolve("p.csv");
    Cli result = Cli.ok("predict", "--input", second, "--model-file", model, "--output", csv);
    assertThat(result.out()).containsPattern("AUC (0.9|1.0)\\d+ on 60 unseen trials");
    assertThat(result.err()).doesNotContain("Warning");
    assertThat(Files.readAllLines(csv))
        .hasSize(61)
        .first()
        .asString()
        .startsWith("subject,trial,label,p_standard,p_target,predicted");
  }

  @Test
  void trainingTrialsAreRecognizedAndNotScored() {
    Cli result = Cli.ok("predict", "--input", first, "--model-file", model);
    assertThat(result.err()).contains("trained on 120 of these 120 trials");
    assertThat(result.out()).doesNotContain("AUC");
  }

  @Test
  void trialsThatOverlapTrainingTrialsAreNotScored() {
    // Trials of 0.8 s come every 0.25 s, so three after the last that trained share its samples.
    Epochs all = Toy.study(1, 100, 5, 1, 1);
    Path early =
        new Bench(folder)
            .train("early", write(all.select(IntStream.range(0, 40).toArray()), "early.npz"));
    assertThat(Cli.ok(Bench.words("predict", early, write(all, "all.npz"))).out())
        .contains("on 57 unseen trials");
  }

  @Test
  void noFileThatAnOptionNamesIsWrittenOver() {
    Bench bench = new Bench(folder);
    Path raw = write(Bench.recording(40, "8", 128, 1), "events-raw.npz");
    Path events = bench.text("events.csv", "onset,label\n3,standard\n5,target\n");
    assertThat(
            Cli.refusal(
                Bench.words(
                    "predict",
                    bench.train("events", raw),
                    raw,
                    "--events",
                    events,
                    "--output",
                    events)))
        .contains("never overwritten");
  }

  @Test
  void theSameSeedGivesTheSameFileAndSavingLosesNothing() {
    Path again = folder.resolve("again.erpmodel");
    Cli.ok("train", "--input", first, "--output", again, "--passes", 15, "--threads", 1);
    assertThat(again).hasSameBinaryContentAs(model);
    ModelFile.write(ModelFile.read(model, "cpu"), again);
    assertThat(again).hasSameBinaryContentAs(model);
  }

  @Test
  void aModelRepeatsItsPreprocessingOnARawRecordingWithItsChannelsInAnotherOrder() {
    Recording raw = Simulated.recording(Simulated.small(1, 150));
    Path lda = folder.resolve("lda.erpmodel");
    Cli.ok(
        "train",
        "--input",
        write(raw, "raw.npz"),
        "--model",
        "lda",
        "--band",
        "1:12",
        "--window",
        "-0.1:0.6",
        "--baseline",
        "-0.1:0",
        "--output",
        lda);
    int count = raw.channels().size();
    Path reversed =
        write(
            raw.selectChannels(IntStream.range(0, count).map(i -> count - 1 - i).toArray()),
            "reversed.npz");
    assertThat(Cli.ok("predict", "--input", reversed, "--model-file", lda).err())
        .contains("trained on 150 of these 150 trials");
  }

  @Test
  void fineTuningGoesOnFromTheModelAndRemembersBothSets() {
    Path tuned = folder.resolve("tuned.erpmodel");
    Cli.ok(
        "train",
        "--input",
        second,
        "--model-file",
        model,
        "--learning-rate",
        0,
        "--passes",
        1,
        "--output",
        tuned);
    TrainedModel before = ModelFile.read(model, "cpu");
    TrainedModel after = ModelFile.read(tuned, "cpu");
    assertThat(after.decoder().state().arrays().get("dense1.kernel"))
        .isEqualTo(before.decoder().state().arrays().get("dense1.kernel"));
    assertThat(Cli.ok("predict", "--input", first, second, "--model-file", tuned).err())
        .contains("trained on 180 of these 180");
    assertThat(
            Cli.refusal(
                "train",
                "--input",
                second,
                "--model-file",
                model,
                "--band",
                "1:8",
                "--output",
                tuned))
        .contains("--band");
    assertThat(Cli.refusal("train", "--input", second, "--model-file", model, "--output", model))
        .contains("never overwritten");
  }

  @Test
  void codesThatMeanSomethingElseAreNotMisread() {
    Path coded = folder.resolve("coded.erpmodel");
    Cli.ok(
        "train",
        "--input",
        write(coded("0", "1"), "01.npz"),
        "--classes",
        "standard=0;target=1",
        "--model",
        "lda",
        "--output",
        coded);
    Path other = write(coded("1", "2"), "12.npz");
    assertThat(Cli.refusal("predict", "--input", other, "--model-file", coded))
        .contains("12.npz", "--classes");
    assertThat(
            Cli.ok(
                    "predict",
                    "--input",
                    other,
                    "--model-file",
                    coded,
                    "--classes",
                    "standard=1;target=2")
                .out())
        .contains("Decoded 40");
    assertThat(
            Cli.ok("predict", "--input", other, "--model-file", coded, "--classes", "target=2")
                .out())
        .contains("Decoded 20");
  }

  @Test
  void damagedAndForeignModelsAreRefused() throws IOException {
    byte[] bytes = Files.readAllBytes(model);
    byte[] flipped = bytes.clone();
    flipped[
            new String(bytes, StandardCharsets.ISO_8859_1).indexOf("weights/dense1.kernel")
                + 200] ^=
        1;
    Path broken = folder.resolve("broken.erpmodel");
    for (byte[] content :
        List.of(
            new byte[0],
            Arrays.copyOf(bytes, bytes.length / 2),
            flipped,
            Files.readAllBytes(first))) {
      Files.write(broken, content);
      assertThat(Cli.refusal("predict", "--input", second, "--model-file", broken))
          .contains("broken.erpmodel", "damaged");
    }
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(broken))) {
      zip.putNextEntry(new ZipEntry("manifest.json"));
      zip.write(
          "{\"format\": \"erplens-model\", \"format_version\": 4}"
              .getBytes(StandardCharsets.UTF_8));
    }
    assertThat(Cli.refusal("predict", "--input", second, "--model-file", broken))
        .contains("format version 4", "Update");
    assertThat(
            Cli.refusal(
                "predict", "--input", second, "--model-file", folder.resolve("none.erpmodel")))
        .contains("no such file");
  }

  private static Epochs coded(String standard, String target) {
    Epochs bumps = Bumps.epochs(40, 4, 64, 2, 3);
    return bumps.withTable(
        TrialTable.ofLabels(
            bumps.table().labels().stream()
                .map(label -> label.equals("target") ? target : standard)
                .toList(),
            List.of()));
  }

  private static Path write(Signals data, String name) {
    Formats.write(data, folder.resolve(name), Progress.NONE);
    return folder.resolve(name);
  }
}
