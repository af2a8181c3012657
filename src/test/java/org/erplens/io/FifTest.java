package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.erplens.Cli;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Position;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.runtime.MessageLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is written must be, byte for byte, the files that exchange_fif.py had MNE read. */
class FifTest {
  private static final List<Channel> CHANNELS =
      List.of(
          Channel.named("Fz"),
          Channel.named("Cz").withBad(true),
          Channel.named("Pz").withPosition(new Position(0.6, -0.8, 0)),
          new Channel("Auge links, Höhe: oben", ChannelType.EOG, null, false));
  private static final Step FILTER =
      new Step("filter", "It was filtered.").with("high_pass_hz", 0.5).with("low_pass_hz", 20.0);
  private static final List<String> CLASSES = List.of("rare", "a:1");

  private final MessageLog log = new MessageLog(Progress.NONE);

  @TempDir Path folder;

  @Test
  void aRecordingKeepsItsEventsColumnsAndGaps() throws IOException {
    List<Event> events =
        List.of(
            new Event(0.5, "a:1"),
            Event.lasting(1.2, "rare", 0.25).with("rt", "0.4"),
            new Event(2.1, "a:1"));
    float[] samples = Samples.recording(Samples.path("annotated_raw.fif")).samples();
    Recording back =
        (Recording)
            exchanged(
                new Recording(samples, 100, CHANNELS, events, List.of(200), List.of(FILTER)),
                "ours_raw.fif");
    Samples.assertSamples(back, 300);
    assertThat(back.events()).containsAll(events).hasSize(5);
    assertThat(back.gaps()).containsExactly(200);
    assertThat(again(back, "twice_raw.fif")).extracting("events").isEqualTo(back.events());
  }

  @Test
  void epochsKeepTheirTable() throws IOException {
    Epochs epochs =
        epochs(
            List.of(
                Map.of("label", "a:1", "subject", "007", "onset", "0.5"),
                Map.of("label", "rare", "subject", "007", "onset", "1.2", "rt", "0.4"),
                Map.of("label", "a:1", "subject", "仰", "onset", "0.1")));
    assertThat(exchanged(epochs, "ours-epo.fif")).extracting("table").isEqualTo(epochs.table());
    assertThatThrownBy(() -> again(epochs, "single-ave.fif")).hasMessageContaining("not averaged");
  }

  @Test
  void averagesKeepTheirPeopleAndCounts() throws IOException {
    Epochs averages =
        epochs(
            List.of(
                Map.of("label", "a:1", "subject", "s1", "kept", "40"),
                Map.of("label", "rare", "subject", "s1", "kept", "8"),
                Map.of("label", "a:1", "subject", "s2", "kept", "31")));
    assertThat(exchanged(averages, "ours-ave.fif")).extracting("table").isEqualTo(averages.table());
  }

  @Test
  void averagesOfMneAreReadWithoutTheirStandardErrors() {
    Epochs means = (Epochs) Formats.read(Samples.path("means-ave.fif"), ReadSettings.DEFAULT, log);
    Samples.assertEpochs(means);
    assertThat(means.table().column("kept")).containsExactly("40", "8", "31");
    assertThat(log.notes()).singleElement().asString().contains("no average");
  }

  @Test
  void aFolderGivesItsAveragesOnlyIfItHasNothingElse() throws IOException {
    Path averages = Samples.copy("means-ave.fif", folder);
    assertThat(Folders.recordingsIn(folder, log)).containsExactly(averages);
    Path trials = Samples.copy("trials-epo.fif", folder);
    assertThat(Folders.recordingsIn(folder, log)).containsExactly(trials);
  }

  @Test
  void cutOffAveragesAreRefused() throws IOException {
    byte[] bytes = Files.readAllBytes(Samples.path("means-ave.fif"));
    Path file =
        Files.write(folder.resolve("cut-ave.fif"), Arrays.copyOf(bytes, bytes.length - 900));
    assertThatThrownBy(() -> Formats.read(file, ReadSettings.DEFAULT, log))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("damaged");
  }

  @Test
  void timesBetweenSamplesAreToldToMove() {
    Epochs own = epochs(List.of(Map.of(), Map.of(), Map.of()));
    again(
        new Epochs(own.planes(), new TimeAxis(-0.103, 100, 40), CHANNELS, own.table(), List.of()),
        "moved-epo.fif");
    assertThat(log.warnings()).singleElement().asString().contains("move by 3 ms");
  }

  @Test
  void onlyOurOwnFileIsReplaced() throws IOException {
    Path theirs = Samples.copy("trials-epo.fif", folder);
    Path source = Samples.path("epochs.npz");
    assertThat(Cli.refusal("convert", "--input", source, "--output", theirs))
        .contains("--overwrite");
    Cli.ok("convert", "--input", source, "--output", theirs, "--overwrite");
    Cli.ok("epoch", "--input", source, "--output", theirs);
  }

  @Test
  void eeglabGetsThePositionsOfStandardNames() {
    Signals back = again(epochs(List.of(Map.of(), Map.of(), Map.of())), "out.set");
    assertPositions(back);
    assertThat(back.channels().get(3).position()).isNull();
  }

  private static void assertPositions(Signals data) {
    assertThat(data.channels().get(0).position().cosine(Position.towards(0, 1, 1)))
        .isCloseTo(1, within(1e-8));
    assertThat(data.channels().get(2).position().x()).isCloseTo(0.6, within(1e-6));
  }

  private static Epochs epochs(List<Map<String, String>> rows) {
    Epochs own =
        (Epochs) Formats.read(Samples.path("epochs.npz"), ReadSettings.DEFAULT, Progress.NONE);
    // A copy puts the columns in an order that does not change between runs.
    TrialTable table =
        TrialTable.ofRows(rows.stream().<Map<String, String>>map(TreeMap::new).toList(), CLASSES);
    return new Epochs(own.planes(), own.time(), CHANNELS, table, List.of(FILTER));
  }

  private Signals again(Signals data, String name) {
    Formats.write(data, folder.resolve(name), log);
    return Formats.read(folder.resolve(name), ReadSettings.DEFAULT, log);
  }

  private Signals exchanged(Signals data, String name) throws IOException {
    Signals back = again(data, name);
    Path checked = Samples.path(name);
    if (System.getProperty("erplens.rewrite") != null) {
      Formats.write(data, checked, log);
    }
    assertThat(Files.readAllBytes(folder.resolve(name))).isEqualTo(Files.readAllBytes(checked));
    assertThat(back.history()).containsExactly(FILTER);
    assertThat(back.time()).isEqualTo(data.time());
    assertThat(back.planes().get(0)).containsExactly(data.planes().get(0), within(1e-5f));
    assertThat(back.channels().stream().map(channel -> channel.withPosition(null)))
        .isEqualTo(CHANNELS.stream().map(channel -> channel.withPosition(null)).toList());
    assertPositions(back);
    return back;
  }
}
