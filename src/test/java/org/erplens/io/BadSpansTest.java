package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.data.BadSpans;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.io.parse.Stretches;
import org.erplens.runtime.MessageLog;
import org.erplens.util.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What other programs have marked as bad. The trials that MNE keeps are asserted by the samples'
 * script.
 */
class BadSpansTest {
  @TempDir Path folder;
  private final MessageLog log = new MessageLog(Progress.NONE);

  @ParameterizedTest
  @ValueSource(strings = {"fif", "npz", "tif", "set", "vhdr"})
  void aTrialThatOverlapsABadSpanIsDroppedInEveryFormat(String ending) {
    Path file = Samples.path("marked_raw.fif");
    if (!ending.equals("fif")) {
      Path copy = folder.resolve("copy." + ending);
      Formats.write(Samples.recording(file), copy, Progress.NONE);
      file = copy;
    }
    assertThat(onsets(file, "--window=-0.1:0.3")).containsExactly("0.5", "1.2");
  }

  @Test
  void theBaselineAndTheShiftCountToo() {
    Path file = Samples.path("marked_raw.fif");
    assertThat(onsets(file, "--window=0:0.2")).containsExactly("0.5", "1.2", "2.1");
    assertThat(onsets(file, "--window=0:0.2", "--baseline=-0.2:0")).containsExactly("1.2", "2.1");
    assertThat(onsets(file, "--window=0:0.2", "--event-shift=0.08"))
        .containsExactly("0.58", "1.28");
  }

  @Test
  void aSpanThatIsGivenAClassDropsNothing() {
    assertThat(
            onsets(
                Samples.path("marked_raw.fif"),
                "--window=-0.1:0.3",
                "--classes=a=2;b=bad muscle,BAD_early"))
        .containsExactly("0.2", "1.2", "2.35");
  }

  @Test
  void spansOutliveATableOfEvents() throws IOException {
    Path table = Files.writeString(folder.resolve("log.csv"), "onset,label\n0.5,a\n1.7,b\n2.3,a\n");
    assertThat(onsets(Samples.path("marked_raw.fif"), "--window=0:0.2", "--events=" + table))
        .containsExactly("0.5", "1.7");
  }

  @Test
  void aBadIntervalLastsAsManySamplesAsItsMarkerSays() throws IOException {
    Path header = Samples.copy("binary.vhdr", folder);
    Files.writeString(
        folder.resolve("binary.vmrk"),
        "Mk5=Bad Interval,UserDefined,191,21,0\n",
        StandardOpenOption.APPEND);
    assertThat(onsets(header, "--window=0:0.2")).containsExactly("0.5", "1.2");
  }

  @Test
  void aSpanAcrossAGapKeepsOnlyItsStoredPart() {
    Stretches stretches = new Stretches(100, 0);
    stretches.add(200, 60);
    List<Event> spans =
        List.of(
            Event.lasting(1.5, "BAD_across", 59),
            Event.lasting(2, "BAD_ACQ_SKIP", 58),
            Event.lasting(30, "BAD_out", 31));
    assertThat(stretches.stored(spans, log))
        .containsExactly(Event.lasting(1.5, "BAD_across", 1), Event.lasting(2, "BAD_out", 1));
  }

  @Test
  void aStimulusMayBeCalledBad() {
    assertThat(
            List.of(Event.lasting(1, "bad", 0.5), new Event(1, "bad_word"), new Event(1, "BADGE")))
        .noneMatch(BadSpans::isBad);
  }

  @Test
  void markedEpochsGetAColumnAndAWarning() throws IOException {
    Epochs epochs = (Epochs) Formats.read(Samples.path("marked.set"), ReadSettings.DEFAULT, log);
    assertThat(epochs.table().column("marked_bad")).containsExactly("0", "1", "0");
    assertThat(log.warnings())
        .singleElement()
        .asString()
        .contains("1 of its 3 epochs", "--select 'marked_bad!=1'");

    Path header = folder.resolve("segments.vhdr");
    Formats.write(epochs, header, Progress.NONE);
    Files.writeString(
        folder.resolve("segments.vmrk"),
        "Mk10=Bad Interval,MinMax,91,30,2\n",
        StandardOpenOption.APPEND);
    Epochs segments = (Epochs) Formats.read(header, ReadSettings.DEFAULT, log);
    Samples.assertEpochs(segments);
    assertThat(segments.table().column("marked_bad")).containsExactly("0", "0", "1");
  }

  @Test
  void erplabsNumberForABoundaryIsAGap() {
    Recording recording = Samples.recording(Samples.path("erplab.set"));
    Samples.assertWhole(recording);
    assertThat(recording.gaps()).containsExactly(200);
  }

  @Test
  void projectorsThatWereNotAppliedDrawAWarning() {
    Samples.assertSamples(Samples.recording(Samples.path("marked_raw.fif"), log), 300);
    assertThat(log.warnings()).singleElement().asString().contains("projectors");
  }

  private List<String> onsets(Path file, String... options) {
    Path output = folder.resolve("epochs.npz");
    Cli.ok(
        Stream.concat(Stream.of("epoch", "--input", file, "--output", output), Stream.of(options))
            .toArray());
    Epochs epochs = (Epochs) Formats.read(output, ReadSettings.DEFAULT, Progress.NONE);
    return Arrays.stream(epochs.table().numbers(TrialTable.ONSET)).mapToObj(Text::number).toList();
  }
}
