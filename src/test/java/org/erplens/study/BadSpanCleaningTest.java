package org.erplens.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.io.Formats;
import org.erplens.io.ReadSettings;
import org.erplens.io.text.TextTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What becomes of the samples and the trials in a stretch that is marked as bad. */
class BadSpanCleaningTest {
  @TempDir Path folder;

  private Path simulated() {
    Cli.ok(
        "simulate",
        "--output",
        folder.resolve("study"),
        "--subjects",
        1,
        "--trials",
        80,
        "--montage",
        "10-20",
        "--rate",
        128);
    return folder.resolve("study/sub-01.npz");
  }

  /** The recording with noise in its seconds 20 to 30, which may be marked as bad. */
  private Path spoiled(Path file, double microvolts, boolean marked) {
    Recording recording = (Recording) Formats.read(file, ReadSettings.DEFAULT, Progress.NONE);
    Random random = new Random(1);
    for (int at = 0; at < recording.samples().length; at++) {
      double seconds = at % recording.length() / recording.rateHz();
      recording.samples()[at] +=
          seconds > 21 && seconds < 29 ? (float) (microvolts * random.nextGaussian()) : 0;
    }
    Path spoiled = folder.resolve("spoiled" + (int) microvolts + ".npz");
    Formats.write(
        recording.withEvents(
            Stream.concat(
                    recording.events().stream(),
                    Stream.of(Event.lasting(20, "BAD_cable", 10)).filter(span -> marked))
                .toList()),
        spoiled,
        Progress.NONE);
    return spoiled;
  }

  private Epochs withoutBlinks(Path file) {
    Path output = folder.resolve("epochs-" + file.getFileName());
    Cli.ok("epoch", "--input", file, "--ica", "blinks", "--output", output);
    return (Epochs) Formats.read(output, ReadSettings.DEFAULT, Progress.NONE);
  }

  @Test
  void noiseInItDoesNotShapeTheComponents() {
    Path file = simulated();
    assertThat(10 * changeByNoise(file, true)).isLessThan(changeByNoise(file, false));
  }

  /** How far the noise moves the samples of the last twenty trials, a minute after it. */
  private double changeByNoise(Path file, boolean marked) {
    Epochs calm = withoutBlinks(spoiled(file, 0, marked));
    Epochs noisy = withoutBlinks(spoiled(file, 100, marked));
    return IntStream.range(calm.count() - 20, calm.count())
        .mapToDouble(
            trial ->
                IntStream.range(0, calm.trial(trial).length)
                    .mapToDouble(at -> Math.abs(calm.trial(trial)[at] - noisy.trial(trial)[at]))
                    .sum())
        .sum();
  }

  @Test
  void keepRejectedDecodesAndMarksItsTrials() {
    Path file = simulated();
    Path model = folder.resolve("m.erpmodel");
    Cli.ok("train", "--input", file, "--model", "lda", "--output", model);
    Path spoiled = spoiled(file, 0, true);
    Cli.ok(
        "predict",
        "--input",
        spoiled,
        "--model-file",
        model,
        "--keep-rejected",
        "--output",
        folder.resolve("all.csv"));
    Cli.ok(
        "predict",
        "--input",
        spoiled,
        "--model-file",
        model,
        "--output",
        folder.resolve("clean.csv"));
    TextTable all = TextTable.read(folder.resolve("all.csv"), "rejected");
    long overlapping =
        ((Recording) Formats.read(file, ReadSettings.DEFAULT, Progress.NONE))
            .events().stream()
                .filter(event -> event.onsetSeconds() > 19.2 && event.onsetSeconds() < 30)
                .count();
    assertThat(all.rows()).hasSize(80);
    assertThat(all.column("rejected"))
        .filteredOn("1"::equals)
        .isNotEmpty()
        .hasSize((int) overlapping);
    assertThat(TextTable.read(folder.resolve("clean.csv"), "label").rows())
        .hasSize(80 - (int) overlapping);
  }
}
