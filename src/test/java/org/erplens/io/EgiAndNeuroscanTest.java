package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialLabels;
import org.erplens.runtime.MessageLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EgiAndNeuroscanTest {
  @TempDir Path folder;
  private final MessageLog log = new MessageLog(Progress.NONE);

  /**
   * The sample's three blocks of a second each, as segments of these categories with their event at
   * 0.2 s.
   */
  private Path segmented(String extra) throws IOException {
    Path file = Samples.copy("paused.mff", folder);
    StringBuilder epochs = new StringBuilder("<epochs>");
    List<String> segments = new ArrayList<>();
    for (int block = 1; block <= 3; block++) {
      String times =
          "<beginTime>" + block + "0000000</beginTime><endTime>" + block + "1000000</endTime>";
      epochs.append(
          "<epoch>"
              + times
              + "<firstBlock>"
              + block
              + "</firstBlock><lastBlock>"
              + block
              + "</lastBlock></epoch>");
      segments.add(
          "<seg status='"
              + (block == 3 ? "bad" : "good")
              + "'>"
              + extra
              + times
              + "<evtBegin>"
              + block
              + "0201981</evtBegin><channelStatus><channels signalBin='1' exclusion='badChannels'>"
              + block
              + " 4</channels></channelStatus></seg>");
    }
    Files.writeString(file.resolve("epochs.xml"), epochs + "</epochs>");
    Files.writeString(
        file.resolve("categories.xml"),
        "<categories><cat><name>target</name><segments>"
            + segments.get(1)
            + "</segments></cat><cat><name>standard</name><segments>"
            + segments.get(0)
            + segments.get(2)
            + "</segments></cat><cat><name>correct</name><segments>"
            + segments.get(1)
            + "</segments></cat></categories>");
    return file;
  }

  @Test
  void segmentsAreTrialsOfTheirCategories() throws IOException {
    Epochs epochs = (Epochs) Formats.read(segmented(""), ReadSettings.DEFAULT, log);
    assertThat(epochs.time().matches(new TimeAxis(-0.2, 100, 100))).isTrue();
    assertThat(epochs.table().labels()).containsExactly("standard", "target", "standard");
    assertThat(epochs.table().column(TrialLabels.OTHERS)).containsExactly("", "correct", "");
    assertThat(epochs.table().column("marked_bad")).containsExactly("0", "0", "1");
    assertThat(epochs.channels())
        .extracting(Channel::bad)
        .containsExactly(false, false, false, true);
    assertThat(epochs.trial(1)[200 + 20]).isEqualTo(Samples.value(2, 120));
  }

  @Test
  void averagesAreRefused() throws IOException {
    assertThat(Cli.refusal("info", "--input", segmented("<name>Average</name>")))
        .contains("averages");
  }

  @Test
  void aSignalThatLacksWholeBlocksDrawsAWarning() throws IOException {
    Path file = Samples.copy("paused.mff", folder);
    Files.writeString(
        file.resolve("epochs.xml"),
        Files.readString(file.resolve("epochs.xml"))
            .replace("13000000", "15000000")
            .replace("<lastBlock>3", "<lastBlock>5"));
    Samples.assertSamples(Samples.recording(file, log), 300);
    assertThat(log.warnings()).singleElement().asString().contains("2 s of 5 s are missing");
  }

  @ParameterizedTest
  @CsvSource({"VREF,false", "Oz,true"})
  void theReferenceSensorIsNoFlatElectrode(String name, boolean faulty) {
    Recording run = Oddball.recording(1);
    Arrays.fill(run.samples(), 3 * Oddball.LENGTH, 4 * Oddball.LENGTH, 0);
    Path file =
        Oddball.write(
            run.withChannels(Stream.of("E1", "E2", "E3", name).map(Channel::named).toList()),
            folder.resolve("run.set"));
    Oddball.trials(file, ReadSettings.DEFAULT, "standard=1;target=2", log);
    assertThat(log.warnings().stream().anyMatch(warning -> warning.contains("flat")))
        .isEqualTo(faulty);
  }

  @ParameterizedTest
  @CsvSource({"30,2", "55,1", "200,0"})
  void aCutFileOfCurrysEventsDrawsAWarning(int lostBytes, int events) throws IOException {
    Path file = Samples.copy("eight.cdt", folder);
    Path table = folder.resolve("eight.cdt.cef");
    Samples.cut(table, (int) Math.min(lostBytes, Files.size(table)));
    assertThat(Samples.recording(file, log).events()).hasSize(events);
    assertThat(log.warnings()).singleElement().asString().contains("events is cut off");
  }

  @Test
  void anOlderTableAfterTheCountedSamplesIsNoSignal() throws IOException {
    Path file = Samples.copy("scan32.cnt", folder);
    byte[] stored = Files.readAllBytes(file);
    int table = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN).getInt(886);
    ByteBuffer clipped =
        ByteBuffer.allocate(2 * stored.length - table + 101).order(ByteOrder.LITTLE_ENDIAN);
    clipped
        .put(stored)
        .put(new byte[101])
        .put(stored, table, stored.length - table)
        .putInt(864, 300)
        .putInt(886, stored.length + 101);
    Samples.assertSamples(Samples.recording(Files.write(file, clipped.array())), 300);
  }
}
