package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.Montage;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TimeAxis;
import org.erplens.runtime.MessageLog;
import org.erplens.util.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The text that headsets and other programs export. */
class DevicesTest {
  @TempDir Path folder;
  private final MessageLog log = new MessageLog(Progress.NONE);

  private final double[] codes = Oddball.line(0, 1, 2, 1);

  private Signals read(String heading, int rows, IntFunction<String> row) throws IOException {
    return Formats.read(
        Oddball.text(folder.resolve("run.csv"), heading, rows, row), ReadSettings.DEFAULT, log);
  }

  private Recording recording(String heading, IntFunction<String> row) throws IOException {
    return (Recording) read(heading, Oddball.LENGTH, row);
  }

  private static String unix(int sample) {
    return Text.fixed(1.6e9 + sample / 128.0, 6);
  }

  @ParameterizedTest
  // The rows and the EEG rows of BrainFlow's description of its boards.
  @CsvSource({
    "24,8", "15,4", "32,16", "8,4", "11,8", "13,8", "14,8", "22,16", "25,8", "27,23", "34,24",
    "38,32", "62,32", "70,64", "94,64"
  })
  void readsBrainFlow(int columns, int eeg) throws IOException {
    Recording recording =
        recording(
            "",
            at ->
                at % 256
                    + "\t"
                    + Oddball.cells(at, columns - 4, "\t")
                    + (eeg == columns - 3 ? "\t" + at * 37 % 101 + "\t" : "\t0\t")
                    + unix(at)
                    + "\t"
                    + codes[at]);
    assertThat(Oddball.eeg(recording)).hasSize(eeg);
    assertThat(recording.row(0)[5]).isEqualTo(Float.parseFloat(Oddball.cells(5, 1, "")));
    Oddball.assertEvents(recording.events(), 1, 2);
  }

  @ParameterizedTest
  @CsvSource({
    "11,4,128,4,Athena",
    "11,8,256,4,Athena",
    "12,4,250,4,BrainBit",
    "22,8,125,8,Knight",
    "25,4,1600,4,Ganglion"
  })
  void tellsBrainFlowsBoardsOfEqualWidthApart(
      int columns, int lively, double rateHz, int eeg, String board) throws IOException {
    Recording recording =
        recording(
            "",
            at ->
                at % 256
                    + "\t"
                    + Oddball.cells(at, lively, "\t")
                    + "\t0".repeat(columns - 3 - lively)
                    + "\t"
                    + Text.fixed(1.6e9 + at / rateHz, 6)
                    + "\t0");
    assertThat(Oddball.eeg(recording)).hasSize(eeg);
    assertThat(log.notes()).anyMatch(note -> note.contains(board));
  }

  @Test
  void takesGaleasEegFromAfterItsMusclesAndEyes() throws IOException {
    Recording recording =
        recording(
            "",
            at ->
                at % 256
                    + "\t1".repeat(8)
                    + "\t"
                    + Oddball.cells(at, 16, "\t")
                    + "\t0\t0\t"
                    + unix(at)
                    + "\t"
                    + codes[at]);
    assertThat(Oddball.eeg(recording)).hasSize(16);
    assertThat(recording.row(0)[5]).isEqualTo(Float.parseFloat(Oddball.cells(5, 1, "")));
  }

  @Test
  void takesEventsFromTheTriggerPortOfAnEego() throws IOException {
    Recording recording =
        recording(
            "",
            at ->
                at
                    + "\t"
                    + Oddball.cells(at, 8, "\t")
                    + "\t0\t0\t"
                    + codes[at]
                    + "\t"
                    + unix(at)
                    + "\t0");
    assertThat(Oddball.eeg(recording)).hasSize(8);
    Oddball.assertEvents(recording.events(), 1, 2);
  }

  @Test
  void theIntervalOfAUnicornIsNoElectrode() {
    assertThat(Channel.named("DeltaTime").type()).isEqualTo(ChannelType.MISC);
  }

  @Test
  void readsEmotivWithTheNamesInItsTitle() throws IOException {
    Recording recording =
        recording(
            "title:x, recorded:01.01.20 10.00.00, sampling:128, subject:x, labels:COUNTER INTERPOLATED AF3 T7 Pz RAW_CQ GYROX MARKER CQ_AF3, chan:9, units:emotiv",
            at -> at % 129 + ", 0, " + Oddball.cells(at, 5, ", ") + ", " + (int) codes[at] + ", 4");
    assertThat(Oddball.eeg(recording)).containsExactly("AF3", "T7", "Pz");
    Oddball.assertEvents(recording.events(), 1, 2);
  }

  @Test
  void readsEmotivPro() throws IOException {
    Recording recording =
        recording(
            "title:x, start timestamp:1600000000.0, headset type:INSIGHT, sampling rate:eeg_128;mot_64\nTimestamp,EEG.Counter,EEG.AF3,EEG.Pz,EEG.RawCq,MarkerIndex,MarkerType,MarkerValueInt,EEG.MarkerHardware,CQ.AF3,POW.AF3.Theta",
            at ->
                unix(at)
                    + ","
                    + at % 128
                    + ","
                    + Oddball.cells(at, 3, ",")
                    + (codes[at] == 0 ? ",,," : "," + at + ",1," + codes[at])
                    + ",0,4,");
    assertThat(Oddball.eeg(recording)).containsExactly("EEG.AF3", "EEG.Pz");
    Oddball.assertEvents(recording.events(), 1, 2);
  }

  @Test
  void readsEmotivsEdf() throws IOException {
    Map<String, double[]> channels =
        Oddball.channels("MarkerIndex", Oddball.line(0, 5, 5, 1), "MarkerValueInt", codes);
    Stream.of(
            "TIME_STAMP_s", "TIME_STAMP_ms", "COUNTER", "RAW_CQ", "CQ_AF3", "EQ_OVERALL", "MOT.Q0")
        .forEach(name -> channels.put(name, Oddball.noise(1, 10)));
    Recording recording = Samples.recording(Oddball.edf(folder.resolve("run.edf"), channels));
    assertThat(Oddball.eeg(recording)).isEqualTo(Oddball.NAMES);
    Oddball.assertEvents(recording.events(), 1, 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "EEG 1,EEG 2,EEG 3,EEG 4,EEG 5,EEG 6,EEG 7,EEG 8,Accelerometer X,Accelerometer Y,Accelerometer Z,Gyroscope X,Gyroscope Y,Gyroscope Z,Battery Level,Counter,Validation Indicator,Trigger",
        "EEG 1,EEG 2,EEG 3,EEG 4,EEG 5,EEG 6,EEG 7,EEG 8,ACC X,ACC Y,ACC Z,GYR X,GYR Y,GYR Z,BAT,CNT,VALID,TRIG"
      })
  void readsUnicorn(String heading) throws IOException {
    Recording recording =
        recording(
            heading,
            at ->
                Oddball.cells(at, 14, ",")
                    + ",93.3,"
                    + (at + (at < 1000 ? 500 : 510))
                    + ",1,"
                    + codes[at]);
    assertThat(recording.rateHz()).isEqualTo(250);
    assertThat(Oddball.eeg(recording)).hasSize(8);
    assertThat(Montage.position(recording.channels().get(4))).isEqualTo(Montage.standard("Pz"));
    assertThat(recording.gaps()).containsExactly(1000);
    assertThat(Samples.labels(recording)).isEqualTo(Oddball.labels(1, 2));
  }

  @Test
  void readsMuseMarkersThatHaveNoHeading() throws IOException {
    Oddball.assertEvents(
        recording(
                "timestamps,TP9,AF7,AF8,TP10,Right AUX",
                at -> unix(at) + "," + Oddball.cells(at, 5, ",") + "," + (int) codes[at])
            .events(),
        1,
        2);
  }

  @Test
  void readsMindMonitor() throws IOException {
    Recording recording =
        recording(
            "TimeStamp,Delta_TP9,RAW_TP9,RAW_AF7,AUX_RIGHT,HSI_TP9,Elements",
            at -> {
              String stamp =
                  "2024-03-01 10:00:" + (at < 1280 ? "0" : "") + Text.fixed(at / 128.0, 3);
              return (codes[at] == 0 ? "" : stamp + ",,,,,,/Marker/" + (int) codes[at] + "\n")
                  + stamp
                  + ","
                  + Oddball.cells(at, 4, ",")
                  + ",1";
            });
    assertThat(Oddball.eeg(recording)).containsExactly("RAW_TP9", "RAW_AF7");
    assertThat(Montage.position(recording.channels().get(0))).isEqualTo(Montage.standard("TP9"));
    Oddball.assertEvents(recording.events(), "/Marker/1", "/Marker/2");
  }

  @Test
  void splitsOpenVibesCodesAndPlacesThemByTheirDates() throws IOException {
    Recording recording =
        recording(
            "Time:128Hz,Epoch,Fz,Cz,Event Id,Event Date,Event Duration",
            at ->
                Text.fixed(at / 128.0, 5)
                    + ","
                    + at / 32
                    + ","
                    + Oddball.cells(at, 2, ",")
                    + (at < Oddball.LENGTH - 3 && codes[at + 3] != 0
                        ? ",32779:"
                            + (33287 - (int) codes[at + 3])
                            + ","
                            + at / 128.0
                            + ":"
                            + (at + 3) / 128.0
                            + ",0:0"
                        : ",,,"));
    assertThat(recording.events()).hasSize(40);
    Oddball.assertEvents(
        recording.events().stream().filter(event -> !event.label().equals("32779")).toList(),
        33286,
        33285);
  }

  @Test
  void aColumnOfCodesHasARestingLevelToo() throws IOException {
    Oddball.assertEvents(
        recording(
                "time,Fz,Trigger",
                at -> at / 128.0 + "," + Oddball.cells(at, 1, "") + "," + (65280 + codes[at]))
            .events(),
        1,
        2);
  }

  @Test
  void numberedColumnsOfMarkersAllCount() throws IOException {
    Oddball.assertEvents(
        recording(
                "time,Fz,Marker0,Marker1",
                at ->
                    at / 128.0
                        + ","
                        + Oddball.cells(at, 1, "")
                        + (codes[at] == 2 ? ",0,2" : "," + codes[at] + ",0"))
            .events(),
        1,
        2);
  }

  @Test
  void aLabelThatIsHeldGivesAnEventForEachTrial() throws IOException {
    IntFunction<String> row =
        at ->
            Oddball.cells(at, 1, "")
                + ","
                + at / 128
                + (Oddball.isTarget(at / 128 - 2) ? ",b" : at < 256 ? "," : ",a");
    Oddball.assertEvents(
        ((Recording) read("time,Fz,trial,label", 22 * 128, at -> at / 128.0 + "," + row.apply(at)))
            .events(),
        "a",
        "b");
    assertThat(
            ((Epochs) read("# fs = 128\nFz,trial,label", 20 * 128, at -> row.apply(at + 256)))
                .table()
                .labels())
        .isEqualTo(Oddball.labels("a", "b"));
  }

  @Test
  void takesTheRateFromTheStampsThatThereAre() throws IOException {
    Recording recording =
        recording(
            "time,Fz,Cz",
            at -> (at == 0 ? "" : Text.fixed(at / 128.0, 4)) + "," + Oddball.cells(at, 2, ","));
    assertThat(recording.rateHz()).isEqualTo(128);
    assertThat(recording.length()).isEqualTo(Oddball.LENGTH);
  }

  private static void assertTrials(Signals data, Object standard, Object target) {
    Epochs epochs = (Epochs) data;
    assertThat(epochs.time()).isEqualTo(new TimeAxis(-26 / 128.0, 128, 128));
    assertThat(Channel.names(epochs.channels())).isEqualTo(Oddball.NAMES);
    assertThat(epochs.table().labels()).isEqualTo(Oddball.labels(standard, target));
  }

  @ParameterizedTest
  @CsvSource({"1,4,standard,target", "1000,0,1,2"})
  void readsATableOfEpochs(int perSecond, int decimals, String standard, String target)
      throws IOException {
    Signals data =
        read(
            "time,condition,epoch,Fz,Cz,Pz,Oz",
            20 * 128,
            at ->
                Text.fixed((at % 128 - 26) / 128.0 * perSecond, decimals)
                    + ","
                    + (Oddball.isTarget(at / 128) ? target : standard)
                    + ","
                    + at / 128
                    + ","
                    + Oddball.cells(at, 4, ","));
    assertTrials(data, standard, target);
    assertThat(data.planes().get(3)[7])
        .isEqualTo(Float.parseFloat(Oddball.cells(3 * 128 + 7, 1, "")));
  }

  @Test
  void refusesEpochsThatDifferInTheirTimes() {
    assertThatThrownBy(
            () ->
                read(
                    "time,label,Fz",
                    1280,
                    at ->
                        (at == 0 ? "" : (at % 128 - 26) / 128.0)
                            + ",a,"
                            + Oddball.cells(at, 1, "")))
        .hasMessageContaining("same times");
  }

  @Test
  void readsARowForEachChannelOfEachTrial() throws IOException {
    String times =
        IntStream.range(-26, 102)
            .mapToObj(at -> Text.exact(at / 128.0))
            .collect(Collectors.joining(","));
    assertTrials(
        read(
            "trial,label,channel," + times,
            80,
            row ->
                row / 4
                    + ","
                    + (Oddball.isTarget(row / 4) ? "b," : "a,")
                    + Oddball.NAMES.get(row % 4)
                    + ","
                    + Oddball.cells(row, 128, ",")),
        "a",
        "b");
  }

  @Test
  void readsARowForEachChannel() throws IOException {
    String times =
        IntStream.range(0, 6000)
            .mapToObj(at -> Text.fixed(at * 4, 4))
            .collect(Collectors.joining("\t"));
    Signals data =
        read(
            "Time\t" + times,
            4,
            row -> Oddball.NAMES.get(row) + "\t" + Oddball.cells(row, 6000, "\t"));
    assertThat(data.time()).isEqualTo(new TimeAxis(0, 250, 6000));
    assertThat(Oddball.eeg(data)).isEqualTo(Oddball.NAMES);
    assertThat(((Recording) data).row(2)[0]).isEqualTo(Float.parseFloat(Oddball.cells(2, 1, "")));
    Path bare =
        Oddball.text(folder.resolve("bare.txt"), "", 3, row -> Oddball.cells(row, 500, " "));
    assertThat(Formats.read(bare, ReadSettings.atRate(100), log).time().samples()).isEqualTo(500);
  }
}
