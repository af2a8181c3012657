package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.erplens.data.Channel;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.io.parse.Origin;
import org.erplens.io.sidecar.EventTable;
import org.erplens.runtime.MessageLog;
import org.erplens.util.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The event files of other programs, and onsets that are not what their heading says. */
class EventFilesTest {
  @TempDir Path folder;
  private final MessageLog log = new MessageLog(Progress.NONE);

  private List<Event> read(String heading, IntFunction<String> row, String column)
      throws IOException {
    Path table = Oddball.text(folder.resolve("table.txt"), heading, 20, row);
    return ((Recording)
            Formats.read(
                Oddball.edf(folder.resolve("run.edf"), Oddball.channels()),
                Oddball.events(table, column),
                log))
        .events();
  }

  private static int code(int trial) {
    return Oddball.isTarget(trial) ? 2 : 1;
  }

  @ParameterizedTest
  @ValueSource(strings = {"1970-01-01 00:00:", "2024-03-01 10:00:"})
  void readsAnnotationsAsDates(String start) throws IOException {
    Oddball.assertEvents(
        read(
            "onset,duration,description",
            trial -> start + (trial < 8 ? "0" : "") + (trial + 2) + ".000,0.0," + code(trial),
            ""),
        1,
        2);
  }

  @Test
  void readsAnnotationsAsText() throws IOException {
    Oddball.assertEvents(
        read(
            "# MNE-Annotations\n# orig_time : 2024-03-01 10:00:00\n# onset, duration, description",
            trial -> (trial + 2) + ".0,0.0,tone " + code(trial),
            ""),
        "tone 1",
        "tone 2");
  }

  @Test
  void readsListsOfSamplesAndCodes() throws IOException {
    Oddball.assertEvents(
        read("", trial -> "  " + (trial + 2) * 128 + "   0  " + code(trial), ""), 1, 2);
    Oddball.assertEvents(
        read(
            "0 0.000 0 0",
            trial -> (trial + 2) * 128 + " " + (trial + 2) + ".000 0 " + code(trial),
            ""),
        1,
        2);
  }

  @Test
  void countsFromTheFirstSampleOfACroppedRecording() throws IOException {
    Path table =
        Oddball.text(
            folder.resolve("run-eve.txt"),
            "",
            20,
            trial -> (1000 + (trial + 2) * 128) + " 0 " + code(trial));
    Recording recording =
        new Recording(new float[Oddball.LENGTH], 128, Channel.numbered(1), List.of());
    Oddball.assertEvents(
        EventTable.apply(table, recording, Origin.dated(1000, Double.NaN), "", log).events(), 1, 2);
  }

  @Test
  void readsAnEventListOfErplab() {
    ReadSettings settings = Oddball.events(Samples.path("elist.txt"), "");
    assertThat(Samples.labels((Recording) Formats.read(Samples.path("plus.edf"), settings, log)))
        .containsExactly("1", "rare", "1");
    assertThat(log.warnings()).singleElement().asString().contains("1 event", "not enabled");
    for (String classes : List.of("a=1;b=2", "a=B1;b=B3", "a=1;b=rare")) {
      assertThat(Oddball.trials(Samples.path("plus.edf"), settings, classes, log).labels())
          .containsExactly("a", "b", "a");
    }
  }

  @Test
  void readsPsychopy() throws IOException {
    String heading = "condition,trials.thisN,tone.started,key_resp.rt,";
    IntFunction<String> row = trial -> code(trial) + "," + trial + "," + (trial + 2) + ".0,None,";
    Oddball.assertEvents(read(heading, row, "tone.started"), 1, 2);
    assertThatThrownBy(() -> read(heading, row, ""))
        .hasMessageContaining("--onset-column")
        .hasMessageEndingWith("are: tone.started.");
    Oddball.assertEvents(
        read("", trial -> (trial + 2) + ".0000 \tDATA \ttone " + code(trial), ""),
        "tone 1",
        "tone 2");
    assertThat(log.warnings()).singleElement().asString().contains("start of the experiment");
  }

  @ParameterizedTest
  @CsvSource({
    "latency,1,seconds",
    "sample,1,seconds",
    "onset_ms,1,seconds",
    "onset,1000,milliseconds",
    "latency,1000,milliseconds",
    "time,128,samples"
  })
  void takesTheOneUnitThatFits(String heading, int perSecond, String unit) throws IOException {
    Oddball.assertEvents(
        read(heading + ",type", trial -> (trial + 2) * perSecond + "," + code(trial), ""), 1, 2);
    assertThat(log.warnings()).singleElement().asString().contains("were read as " + unit);
  }

  @Test
  void refusesOnsetsThatCrowdInAnyUnit() {
    assertThatThrownBy(() -> read("onset,type", trial -> trial * 0.008 + ",1", ""))
        .hasMessageContaining("within 0.15 s");
  }

  @ParameterizedTest
  @CsvSource({"1.5,time,1", "1600000000,timestamp,0", "5000,onset,0"})
  void followsTheClockOfTheRecording(double start, String heading, int warnings)
      throws IOException {
    Oddball.text(
        folder.resolve("run_events.csv"),
        heading + ",label",
        20,
        trial -> Text.exact(start + trial + 2) + "," + code(trial));
    Path file =
        Oddball.text(
            folder.resolve("run.csv"),
            "time,Fz,Cz",
            Oddball.LENGTH,
            at -> Text.fixed(start + at / 128.0, 4) + "," + Oddball.cells(at, 2, ","));
    Oddball.assertEvents(Samples.recording(file, log).events(), 1, 2);
    assertThat(log.warnings()).hasSize(warnings);
  }

  @Test
  void warnsOfATableThatIsShiftedAgainstTheTriggers() throws IOException {
    Path file =
        Oddball.edf(
            folder.resolve("run.edf"), Oddball.channels("Status", Oddball.line(0, 1, 1, 3)));
    Formats.read(
        file,
        Oddball.events(
            Oddball.text(
                folder.resolve("log.csv"), "onset,label", 20, trial -> (trial + 0.6) + ",a"),
            ""),
        log);
    assertThat(log.warnings()).singleElement().asString().contains("--event-shift 1.400");
  }

  @Test
  void readsAMarkerFileWithoutItsFirstLine() throws IOException {
    Path header = Samples.copy("binary.vhdr", folder);
    String markers = Files.readString(folder.resolve("binary.vmrk"));
    Files.writeString(
        folder.resolve("binary.vmrk"), markers.substring(markers.indexOf("[Marker Infos]")));
    Samples.assertWhole(Samples.recording(header));
  }
}
