package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.erplens.Cli;
import org.erplens.data.Channel;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.runtime.MessageLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MissingSamplesTest {
  @TempDir Path folder;
  private final MessageLog log = new MessageLog(Progress.NONE);

  @ParameterizedTest
  @ValueSource(strings = {"npz", "set", "vhdr", "tif"})
  void aLostStretchStaysNanAndALostChannelIsBad(String ending) {
    Recording run = Oddball.recording(1);
    Arrays.fill(run.samples(), 900, 932, Float.POSITIVE_INFINITY);
    Arrays.fill(run.samples(), Oddball.LENGTH + 100, 2 * Oddball.LENGTH, Float.NaN);
    Recording read = Samples.recording(Oddball.write(run, folder.resolve("run." + ending)), log);
    assertThat(
            IntStream.range(0, read.samples().length)
                .filter(at -> Float.isNaN(read.samples()[at]))
                .toArray())
        .isEqualTo(IntStream.range(900, 932).toArray());
    assertThat(read.channels()).extracting(Channel::bad).containsExactly(false, true, false, false);
    assertThat(log.warnings()).anyMatch(warning -> warning.contains("NaN most of the time: Cz"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NaN", "NA", "nan"})
  void emptyRowsOfATableKeepTheirTime(String cell) throws IOException {
    double[] codes = Oddball.line(0, 1, 2, 1);
    Recording read =
        Samples.recording(
            Oddball.text(
                folder.resolve("run.csv"),
                "# sampling rate: 128\nFz,Cz,marker",
                Oddball.LENGTH,
                at ->
                    (at >= 900 && at < 932 ? cell + "," + cell : Oddball.cells(at, 2, ","))
                        + ","
                        + codes[at]));
    assertThat(read.row(1)[931]).isNaN();
    Oddball.assertEvents(read.events(), 1, 2);
  }

  @Test
  void onlyTheTrialThatHoldsNanIsDropped() {
    Recording run = Oddball.recording(1);
    Arrays.fill(run.samples(), 928, 960, Float.NaN);
    TrialTable trials =
        Oddball.trials(
            Oddball.write(run, folder.resolve("run.vhdr")),
            ReadSettings.DEFAULT,
            "standard=1;target=2",
            log);
    assertThat(trials.numbers(TrialTable.ONSET)).hasSize(19).doesNotContain(7);
  }

  @Test
  void anEmptyColumnIsABadElectrode() throws IOException {
    Recording read =
        Samples.recording(
            Oddball.text(
                folder.resolve("run.csv"),
                "# sampling rate: 128\nFz,Cz,Pz",
                300,
                at -> Oddball.cells(at, 2, ",,")));
    assertThat(read.channels()).extracting(Channel::bad).containsExactly(false, true, false);
  }

  @Test
  void aFileOfNothingElseIsRefused() {
    Recording run = Oddball.recording(1);
    Arrays.fill(run.samples(), Float.NaN);
    assertThat(Cli.refusal("info", "--input", Oddball.write(run, folder.resolve("run.npz"))))
        .contains("run.npz", "All of its EEG is NaN");
  }
}
