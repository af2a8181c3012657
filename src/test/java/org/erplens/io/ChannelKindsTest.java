package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.erplens.Cli;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.io.imageplus.StackWriter;
import org.erplens.io.parse.Sensors;
import org.erplens.runtime.MessageLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a channel measures, and in which unit. */
class ChannelKindsTest {
  @TempDir Path folder;
  private final MessageLog log = new MessageLog(Progress.NONE);

  @ParameterizedTest
  @CsvSource({
    "VEO, , EOG",
    "HEOR, EEG, EOG",
    "IO1, , EOG",
    "TRG, , TRIGGER",
    "DIN1, EEG, TRIGGER",
    "GSR1, EEG, MISC",
    "EXG1, EEG, EEG",
    "EXG1, , MISC",
    "Temp, , MISC",
    "Temporal1, , EEG",
    "PO1, , EEG",
    "I1, , EEG"
  })
  void aNameThatIsPlainlyNoElectrodeWinsOverEeg(String name, String stated, ChannelType type) {
    assertThat(Sensors.channel(name, Objects.toString(stated, "")).type()).isEqualTo(type);
  }

  @Test
  void aColumnOfLabelsNeverBecomesAnElectrode() throws IOException {
    StringBuilder text = new StringBuilder("time,left,right,dead,is_target,Marker\n");
    for (int sample = 0; sample < 300; sample++) {
      text.append(
          sample / 100.0
              + ","
              + Samples.value(0, sample)
              + ","
              + Samples.value(1, sample)
              + ",0,"
              + (sample / 50 == 3 ? 1 : 0)
              + ","
              + (sample % 50 == 1 ? 1 : 0)
              + "\n");
    }
    Recording recording =
        Samples.recording(Files.writeString(folder.resolve("run.csv"), text), log);
    assertThat(recording.channels())
        .map(Channel::type)
        .containsExactly(ChannelType.EEG, ChannelType.EEG, ChannelType.EEG, ChannelType.TRIGGER);
    assertThat(log.warnings()).singleElement().asString().contains("'is_target'");
  }

  @Test
  void countsAreNotCalledMicrovolts() {
    Path file = Samples.path("speller.mat");
    Recording counts = Samples.recording(file);
    assertThat(counts.unit()).isEqualTo("a.u.");
    assertThat(StackWriter.of("", counts).getCalibration().getValueUnit()).isEqualTo("a.u.");
    assertThat(Samples.converted(file, folder).unit()).isEqualTo("a.u.");
    assertThat(Samples.converted(file, folder, "--unit", "uV").unit()).isEqualTo("µV");

    Path header = folder.resolve("counts.vhdr");
    Formats.write(counts, header, Progress.NONE);
    assertThat(Samples.recording(header).unit()).isEqualTo("a.u.");

    Path output = folder.resolve("power.npz");
    Cli.ok(
        "superlet", "--input", file, "--window", "0:0.2", "--freqs", "20:30:2", "--output", output);
    assertThat(Formats.read(output, ReadSettings.DEFAULT, log).unit()).isEqualTo("(a.u.)²");
    assertThat(
            Cli.ok(
                    "epoch",
                    "--input",
                    file,
                    "--window",
                    "0:0.2",
                    "--reject",
                    "500",
                    "--output",
                    folder.resolve("kept.npz"))
                .err())
        .contains("not microvolts");
  }

  @Test
  void anEdfFileMaySayThatItHoldsCounts() throws IOException {
    Path file = Samples.copy("plus.edf", folder);
    assertThat(Samples.recording(file).unit()).isEqualTo("µV");
    Samples.overwrite(file, 256 + 5 * 96, "counts  ".repeat(4));
    assertThat(Samples.recording(file).unit()).isEqualTo("a.u.");
  }

  @ParameterizedTest
  @CsvSource({"subject-mad, MAD", "min-max, 0 to 1"})
  void scalingChangesTheUnit(String scaling, String unit) {
    Path output = folder.resolve("scaled.npz");
    Cli.ok(
        "epoch", "--input", Samples.path("plus.edf"), "--normalize", scaling, "--output", output);
    assertThat(Formats.read(output, ReadSettings.DEFAULT, log).unit()).isEqualTo(unit);
  }
}
