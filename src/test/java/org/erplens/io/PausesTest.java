package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.erplens.Cli;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

/** Each way in which a file says that its samples do not follow on. Here that is at 12 s. */
class PausesTest {
  private static final int PAUSE = 12 * Oddball.RATE;
  @TempDir Path folder;

  private void assertPaused(Path file) {
    assertThat(Samples.recording(file).gaps()).containsExactly(PAUSE);
    Path output = folder.resolve("trials.npz");
    Cli.ok(
        "epoch",
        "--input",
        file,
        "--classes",
        "standard=1;target=2",
        "--window",
        "-0.2:0.8",
        "--output",
        output);
    assertThat(
            ((Epochs) Formats.read(output, ReadSettings.DEFAULT, Progress.NONE))
                .table()
                .numbers(TrialTable.ONSET))
        .hasSize(19)
        .doesNotContain(12);
  }

  @Test
  void bioSemiRaisesABitWhenSavingGoesOn() throws IOException {
    double[] status = Oddball.line(0, 1, 2, 4);
    Arrays.setAll(status, at -> status[at] + (1 << 20) + (at % PAUSE < Oddball.RATE ? 1 << 16 : 0));
    Path file = Oddball.edf(folder.resolve("run.bdf"), Oddball.channels("Status", status));
    assertPaused(file);
    Oddball.assertEvents(Samples.recording(file).events(), 1, 2);
  }

  @Test
  void aNegativeCodeIsNoPause() throws IOException {
    Path file =
        Oddball.edf(
            folder.resolve("run.bdf"), Oddball.channels("Status", Oddball.line(0, -1, 2, 4)));
    assertThat(Samples.recording(file).gaps()).isEmpty();
  }

  @Test
  void egiMarksEachStretchWithEpoc() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(36 + 12 + 16 * Oddball.LENGTH);
    bytes
        .putInt(0, 4)
        .putShort(20, (short) Oddball.RATE)
        .putShort(22, (short) 1)
        .putInt(30, Oddball.LENGTH)
        .putShort(34, (short) 3);
    bytes.position(36).put("1   2   epoc".getBytes(StandardCharsets.US_ASCII));
    double[] eeg = Oddball.noise(1, 10);
    double[] codes = Oddball.line(0, 1, 2, 1);
    for (int at = 0; at < Oddball.LENGTH; at++) {
      bytes
          .putFloat((float) eeg[at])
          .putFloat(codes[at] == 1 ? 1 : 0)
          .putFloat(codes[at] == 2 ? 1 : 0)
          .putFloat(at % PAUSE == 0 ? 1 : 0);
    }
    assertPaused(Files.write(folder.resolve("run.raw"), bytes.array()));
  }

  @ParameterizedTest
  @CsvSource({
    "boundary,npz",
    "New Segment/,set",
    "epoc,set",
    "DC Correction/,vhdr",
    "Comment/EDGE boundary,vhdr",
    "BAD boundary,npz"
  })
  void theMarkOfAnotherProgramOutlastsConversion(String label, String ending) {
    Path file =
        Oddball.write(Oddball.recording(1, new Event(12, label)), folder.resolve("run." + ending));
    assertThat(Samples.recording(file).gaps()).containsExactly(PAUSE);
  }

  @Test
  void skippedBuffersHaveAGapAtEachEnd() {
    Path file =
        Oddball.write(
            Oddball.recording(1, Event.lasting(12, "BAD_ACQ_SKIP", 1)), folder.resolve("run.npz"));
    assertThat(Samples.recording(file).gaps()).containsExactly(PAUSE, PAUSE + Oddball.RATE);
  }

  @Test
  void aBoundaryWithACounterpartIsAStimulus() {
    Path file =
        Oddball.write(
            Oddball.recording(1, new Event(12.5, "boundary"), new Event(13.5, "no_boundary")),
            folder.resolve("run.npz"));
    assertThat(Samples.recording(file).gaps()).isEmpty();
    assertThat(Samples.labels(Samples.recording(file))).contains("boundary");
  }

  @ParameterizedTest
  @ValueSource(ints = {256, 1 << 20})
  void aCounterSkipsButMayWrapRound(int period) throws IOException {
    Path file =
        Oddball.text(
            folder.resolve("run.csv"),
            "# sampling rate: 128\nSample Index,Fz,Cz,marker",
            Oddball.LENGTH,
            at ->
                (at == 100 ? "" : (at + (at < PAUSE ? 5 : 45)) % period)
                    + ","
                    + Oddball.cells(at, 2, ",")
                    + ",0");
    assertThat(Samples.recording(file).gaps()).containsExactly(PAUSE);
  }

  @Test
  void theTimesOfArraysAndOfFieldTripJump() throws IOException {
    Matrix times = Mat5.newMatrix(1, Oddball.LENGTH);
    Matrix samples = Mat5.newMatrix(2, Oddball.LENGTH);
    double[] noise = Oddball.noise(1, 10);
    for (int at = 0; at < Oddball.LENGTH; at++) {
      times.setDouble(at, at / 128.0 + (at < PAUSE ? 0 : 30));
      samples.setDouble(0, at, noise[at]);
    }
    Mat5.writeToFile(
        Mat5.newMatFile()
            .addArray("data", samples)
            .addArray("times", times)
            .addArray("fs", Mat5.newScalar(128)),
        folder.resolve("plain.mat").toFile());
    Mat5.writeToFile(
        Mat5.newMatFile()
            .addArray(
                "data",
                Mat5.newStruct()
                    .set("trial", Mat5.newCell(1, 1).set(0, samples))
                    .set("time", Mat5.newCell(1, 1).set(0, times))
                    .set(
                        "label",
                        Mat5.newCell(2, 1)
                            .set(0, Mat5.newString("Cz"))
                            .set(1, Mat5.newString("Pz")))),
        folder.resolve("trip.mat").toFile());
    for (String name : List.of("plain.mat", "trip.mat")) {
      Recording recording = Samples.recording(folder.resolve(name));
      assertThat(recording.gaps()).containsExactly(PAUSE);
      assertThat(recording.rateHz()).isEqualTo(128);
    }
  }

  /**
   * A run in blocks of 16 samples, with StimulusBegin low during each stimulus, as early versions
   * have it.
   */
  private Path bci2000(IntUnaryOperator running, IntUnaryOperator lateMs) throws IOException {
    String header =
        String.format(
            "%-400s",
            "HeaderLen= 400 SourceCh= 1 StatevectorLen= 5\r\nRunning 8 0 0 0\r\nSourceTime 16 0 1 0\r\nStimulusCode 8 0 3 0\r\nStimulusBegin 8 0 4 0\r\n"
                + "Source int SamplingRate= 128\r\nSource list SourceChGain= 1 1\r\nSource list SourceChOffset= 1 0\r\n");
    ByteBuffer bytes =
        ByteBuffer.allocate(400 + 7 * Oddball.LENGTH)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(header.getBytes(StandardCharsets.US_ASCII));
    double[] eeg = Oddball.noise(1, 10);
    double[] codes = Oddball.line(0, 1, 2, 16);
    for (int at = 0; at < Oddball.LENGTH; at++) {
      bytes
          .putShort((short) eeg[at])
          .put((byte) running.applyAsInt(at))
          .putShort((short) (60000 + at / 16 * 125 + lateMs.applyAsInt(at - at % 16)))
          .put((byte) codes[at])
          .put((byte) (codes[at] == 0 ? 1 : 0));
    }
    return Files.write(folder.resolve("run.dat"), bytes.array());
  }

  @Test
  void bci2000IsResumedOrLosesBlocks() throws IOException {
    assertPaused(bci2000(at -> at < 16 || at / 16 == PAUSE / 16 - 1 ? 0 : 1, at -> 0));
    assertPaused(bci2000(at -> 1, at -> at < PAUSE ? 0 : 2000));
  }

  @Test
  void blocksThatCatchUpAreNoGap() throws IOException {
    Recording late =
        Samples.recording(
            bci2000(at -> 1, at -> at < PAUSE ? 0 : Math.max(0, 1000 - (at - PAUSE) / 16 * 100)));
    assertThat(late.gaps()).isEmpty();
    Oddball.assertEvents(late.events(), 1, 2);
  }
}
