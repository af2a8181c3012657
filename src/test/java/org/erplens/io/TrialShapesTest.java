package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.runtime.MessageLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/** Trials that other programs cut: FieldTrip, EEGLAB with ERPLAB, and arrays for Keras. */
class TrialShapesTest {
  @TempDir Path folder;
  private final MessageLog log = new MessageLog(Progress.NONE);

  private static Matrix matrix(int rows, int columns, IntToDoubleFunction value) {
    Matrix matrix = Mat5.newMatrix(rows, columns);
    IntStream.range(0, rows * columns).forEach(at -> matrix.setDouble(at, value.applyAsDouble(at)));
    return matrix;
  }

  private static Cell cells(int count, IntFunction<Array> value) {
    Cell cells = Mat5.newCell(1, count);
    IntStream.range(0, count).forEach(at -> cells.set(at, value.apply(at)));
    return cells;
  }

  private Path save(String name, MatFile variables) throws IOException {
    Mat5.writeToFile(variables, folder.resolve(name).toFile());
    return folder.resolve(name);
  }

  /** Sample s of channel c of trial t is 100 t + 4 s + c. */
  private Path fieldTrip(IntUnaryOperator length) throws IOException {
    Cell names = cells(4, at -> Mat5.newString(Oddball.NAMES.get(at)));
    return save(
        "s.mat",
        Mat5.newMatFile()
            .addArray(
                "data",
                Mat5.newStruct()
                    .set(
                        "trial",
                        cells(
                            20,
                            trial -> matrix(4, length.applyAsInt(trial), at -> 100 * trial + at)))
                    .set(
                        "time",
                        cells(
                            20,
                            trial -> matrix(1, length.applyAsInt(trial), at -> (at - 26) / 128.0)))
                    .set("label", names)
                    .set("hdr", Mat5.newStruct().set("label", names).set("Fs", Mat5.newScalar(512)))
                    .set(
                        "sampleinfo",
                        matrix(
                            20,
                            2,
                            at ->
                                (at % 20 + 2) * 128
                                    - 25
                                    + (at < 20 ? 0 : length.applyAsInt(at % 20) - 1)))
                    .set(
                        "trialinfo",
                        matrix(
                            20,
                            2,
                            at -> (at < 20 ? 1 : 7) + (Oddball.isTarget(at % 20) ? 1 : 0)))));
  }

  @Test
  void readsFieldTripByItsStructure() throws IOException {
    Path file = fieldTrip(trial -> 128);
    Epochs epochs = (Epochs) Formats.read(file, ReadSettings.DEFAULT, log);
    assertThat(Channel.names(epochs.channels())).isEqualTo(Oddball.NAMES);
    assertThat(epochs.time()).isEqualTo(new TimeAxis(-26 / 128.0, 128, 128));
    assertThat(epochs.trial(3)[2 * 128 + 5]).isEqualTo(322);
    Oddball.assertTrials(Oddball.trials(file, ReadSettings.DEFAULT, "standard=1;target=2", log));
    Oddball.assertTrials(
        Oddball.trials(file, Oddball.settings("", 0, "trialinfo2"), "standard=7;target=8", log));
  }

  @Test
  void cutsFieldTripTrialsToTheTimeTheyShare() throws IOException {
    Epochs epochs =
        (Epochs) Formats.read(fieldTrip(trial -> 100 + trial), ReadSettings.DEFAULT, log);
    assertThat(epochs.time().samples()).isEqualTo(100);
    assertThat(epochs.trial(3)[2 * 100 + 5]).isEqualTo(322);
    assertThat(log.warnings()).anyMatch(warning -> warning.contains("differ in their times"));
  }

  /** Twenty epochs, each with these events at time 0. */
  private Path eeglab(String name, int each, IntFunction<String> type) throws IOException {
    Struct events = Mat5.newStruct(1, 20 * each);
    for (int at = 0; at < 20 * each; at++) {
      events
          .set("type", at, Mat5.newString(type.apply(at)))
          .set("latency", at, Mat5.newScalar(at / each * 128 + 27))
          .set("epoch", at, Mat5.newScalar(at / each + 1));
      events.set(
          "bini",
          at,
          Oddball.isTarget(at / each)
              ? matrix(1, 1 + at % 2, bin -> 1 + 2 * bin)
              : Mat5.newScalar(2));
    }
    double[] noise = Oddball.noise(1, 10);
    return save(
        name,
        Mat5.newMatFile()
            .addArray(
                "EEG",
                Mat5.newStruct()
                    .set("data", matrix(1, 20 * 128, at -> noise[at]))
                    .set("srate", Mat5.newScalar(128))
                    .set("trials", Mat5.newScalar(20))
                    .set("xmin", Mat5.newScalar(-26 / 128.0))
                    .set("event", events)));
  }

  private void assertClasses(Path file, String labelColumn, String classes) {
    assertThat(Oddball.trials(file, Oddball.settings("", 0, labelColumn), classes, log).labels())
        .isEqualTo(Oddball.labels("standard", "target"));
  }

  @Test
  void anEpochTakesTheEventThatTheClassesName() throws IOException {
    assertClasses(
        eeglab("s.set", 2, at -> at % 2 == 0 ? "flash" : Oddball.isTarget(at / 2) ? "2" : "1"),
        "",
        "standard=1;target=2");
  }

  @Test
  void aBinTakesEveryEpochInIt() throws IOException {
    Path file =
        eeglab(
            "s.set",
            1,
            at -> !Oddball.isTarget(at) ? "B2(12)" : at % 2 == 0 ? "B1(11)" : "B1,3(22)");
    assertClasses(file, "", "standard=B2;target=B1");
    assertClasses(file, "", "standard=B2(12);target=B1(11),\"B1,3(22)\"");
    assertClasses(file, "bini", "standard=2;target=1");
  }

  @Test
  void labelsEpochsByTheEventsOfBids() throws IOException {
    Path file = eeglab("sub-01_task-a_eeg.set", 1, at -> "x");
    Oddball.text(
        folder.resolve("sub-01_task-a_events.tsv"),
        "onset\ttrial_type",
        40,
        row ->
            row % 2 == 1
                ? (row / 2 + 0.7) + "\tpress"
                : (row / 2 + 26 / 128.0) + (Oddball.isTarget(row / 2) ? "\ttarget" : "\tstandard"));
    assertClasses(file, "", "standard;target");
  }

  @ParameterizedTest
  @CsvSource({"20 4 128 1", "20 1 4 128", "20 128 4 1"})
  void readsArraysShapedForKeras(String shape) throws IOException {
    Matrix data =
        Mat5.newMatrix(Arrays.stream(shape.split(" ")).mapToInt(Integer::parseInt).toArray());
    Path file =
        save(
            "s.mat",
            Mat5.newMatFile()
                .addArray("X", data)
                .addArray("y", matrix(20, 2, at -> Oddball.isTarget(at % 20) == at >= 20 ? 1 : 0))
                .addArray("sfreq", Mat5.newScalar(128)));
    Epochs epochs = (Epochs) Formats.read(file, ReadSettings.DEFAULT, log);
    assertThat(List.of(epochs.channels().size(), epochs.time().samples())).containsExactly(4, 128);
    assertThat(epochs.table().labels()).isEqualTo(Oddball.labels(0, 1));
  }

  @Test
  void doesNotTakeTheTrainingHalfForTheWhole() throws IOException {
    Path file =
        save(
            "s.mat",
            Mat5.newMatFile()
                .addArray("X_train", Mat5.newMatrix(new int[] {20, 4, 128}))
                .addArray("X_test", Mat5.newMatrix(new int[] {5, 4, 128}))
                .addArray("y_test", matrix(5, 1, at -> at)));
    assertThatThrownBy(() -> Formats.read(file, ReadSettings.atRate(128), log))
        .hasMessageContaining("X_test");
    ReadSettings test = new ReadSettings(128, "", "X_test", "", "", List.of(), null, null, "");
    assertThat(((Epochs) Formats.read(file, test, log)).table().labels())
        .containsExactly("0", "1", "2", "3", "4");
  }
}
