package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.erplens.Cli;
import org.erplens.data.Channel;
import org.erplens.data.Event;
import org.erplens.data.Montage;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.io.trigger.TriggerLine;
import org.erplens.runtime.MessageLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Trigger lines as amplifiers really record them. */
class TriggerLinesTest {
  @TempDir Path folder;
  private final MessageLog log = new MessageLog(Progress.NONE);

  private List<Event> read(double[] status, int mask) throws IOException {
    return ((Recording)
            Formats.read(
                Oddball.edf(folder.resolve("run.bdf"), Oddball.channels("Status", status)),
                Oddball.settings("", mask, ""),
                log))
        .events();
  }

  private List<Event> events(double[] line) {
    return new TriggerLine("line", Oddball.RATE, 0, log).events(line);
  }

  /** A button that goes down after each target, and is held across the next stimulus. */
  private static double[] withButton(double[] line, int bit) {
    for (int second = 6; second < 21; second += 5) {
      for (int at = second * 128 + 60; at < second * 128 + 148; at++) {
        line[at] = (int) line[at] ^ bit;
      }
    }
    return line;
  }

  @ParameterizedTest
  @CsvSource({
    "0,1,2,3,1,2",
    "65280,65281,65282,3,1,2",
    "255,254,253,3,254,253",
    "255,1,2,3,1,2",
    "65535,65534,65533,3,254,253",
    "128,129,130,3,129,130",
    "0,1,2,110,1,2",
    "0,257,514,3,257,514",
    "1,0,0,3,0,0",
    "0,1,3,1,1,3"
  })
  void findsTheRestingLevel(
      int rest, int standard, int target, int samples, String first, String second)
      throws IOException {
    Oddball.assertEvents(read(Oddball.line(rest, standard, target, samples), 0), first, second);
    assertThat(log.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "65280,65281,65282,standard=65281;target=65282",
    "65280,65281,65282,standard=1;target=2",
    "255,254,253,standard=1;target=2"
  })
  void classesMayNameTheStoredCodeOrTheBitsThatChanged(
      int rest, int standard, int target, String classes) throws IOException {
    Path file =
        Oddball.edf(
            folder.resolve("run.bdf"),
            Oddball.channels("Status", Oddball.line(rest, standard, target, 3)));
    Oddball.assertTrials(Oddball.trials(file, ReadSettings.DEFAULT, classes, log));
  }

  @Test
  void bitsThatSwitchASampleApartAreOneEvent() throws IOException {
    double[] line = Oddball.line(0, 1, 7, 8);
    for (int start = 6 * 128; start < line.length; start += 5 * 128) {
      line[start] = 1;
      line[start + 1] = 5;
      line[start + 7] = 4;
    }
    Oddball.assertEvents(read(line, 0), 1, 7);
  }

  @Test
  void keepsCodesThatAreHeldUntilTheNext() {
    double[] line = new double[Oddball.LENGTH];
    Arrays.setAll(line, at -> at < 256 ? 0 : 1 + at / 256 % 2);
    assertThat(events(line)).hasSize(11).extracting(Event::label).startsWith("2", "1", "2");
  }

  @Test
  void keepsSingleSamplesThatFollowOneAnother() {
    assertThat(events(new double[] {0, 0, 0, 1, 3, 0, 0, 0, 0, 0, 2, 0, 0, 0}))
        .extracting(Event::label)
        .containsExactly("1", "3", "2");
  }

  @ParameterizedTest
  @CsvSource({"0,256", "0,128", "0,4096", "65280,256"})
  void aHeldButtonHidesNoStimulus(int rest, int bit) throws IOException {
    List<Event> events = read(withButton(Oddball.line(rest, rest + 1, rest + 2, 3), bit), 0);
    Oddball.assertEvents(
        events.stream().filter(event -> !event.label().equals(String.valueOf(bit))).toList(), 1, 2);
    assertThat(events).hasSize(23);
    assertThat(log.warnings()).singleElement().asString().contains("3 events", "--trigger-mask");
  }

  @Test
  void theOptionTakesAMaskInEitherBase() throws IOException {
    Path file =
        Oddball.edf(
            folder.resolve("run.bdf"),
            Oddball.channels("Status", withButton(Oddball.line(0, 1, 2, 3), 256)));
    Oddball.assertEvents(
        ((Recording) Samples.converted(file, folder, "--trigger-mask", "0xFF")).events(), 1, 2);
    assertThat(Cli.refusal("info", "--input", file, "--trigger-mask", "low"))
        .contains("'low' is no mask");
  }

  @Test
  void theMaskPicksBits() throws IOException {
    Oddball.assertEvents(read(withButton(Oddball.line(0, 1, 2, 3), 256), 255), 1, 2);
    assertThat(read(withButton(Oddball.line(0, 1, 2, 3), 256), 0xFF00))
        .extracting(Event::label)
        .containsExactly("256", "256", "256");
    assertThat(log.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"20,620,1,13", "620,20,1,13", "0.02,0.4,0.002,13", "20,620,1,80", "20,620,25,2"})
  void anAnalogLineGivesAnEventAtEachPulse(double rest, double pulse, double noise, int samples) {
    double[] line = Oddball.line(rest, pulse, pulse, samples);
    double[] hiss = Oddball.noise(1, 10);
    Arrays.setAll(line, at -> line[at] + noise * hiss[at] / 10);
    Oddball.assertEvents(events(line), 1, 1);
  }

  @Test
  void aFlickeringScreenGivesOneEventForEachStimulus() throws IOException {
    double[] line = Oddball.line(0, 600, 600, 20);
    double[] hiss = Oddball.noise(1, 2);
    Arrays.setAll(line, at -> (at % 2 == 0 ? line[at] : 0) + hiss[at]);
    Path file = Oddball.edf(folder.resolve("run.edf"), Oddball.channels("Photo", line));
    Oddball.assertEvents(
        ((Recording) Formats.read(file, Oddball.settings("Photo", 0, ""), log)).events(), 1, 1);
  }

  @Test
  void followsAnAnalogLineThatDrifts() {
    double[] line = Oddball.line(0, 100, 100, 9);
    double[] hiss = Oddball.noise(1, 1);
    Arrays.setAll(line, at -> line[at] + hiss[at] + 0.04 * at);
    Oddball.assertEvents(events(line), 1, 1);
  }

  @Test
  void noiseOnWholeCodesLeavesThemCodes() {
    double[] line = Oddball.line(0, 1, 2, 9);
    double[] hiss = Oddball.noise(1, 10);
    Arrays.setAll(line, at -> line[at] + hiss[at] / 100);
    Oddball.assertEvents(events(line), 1, 2);
  }

  @Test
  void noiseAloneGivesNoEvents() {
    assertThat(events(Oddball.noise(1, 10))).isEmpty();
    assertThat(log.warnings()).singleElement().asString().contains("neither codes nor pulses");
  }

  @Test
  void readsTheStatesOfBci2000FromEdf() throws IOException {
    Path file =
        Oddball.edf(
            folder.resolve("run.edf"),
            Oddball.channels(
                "StimulusBegin",
                Oddball.line(0, 1, 1, 4),
                "StimulusType",
                Oddball.line(0, 0, 1, 13),
                "StimulusCode",
                Oddball.line(0, 7, 9, 13),
                "SourceTime",
                IntStream.range(0, Oddball.LENGTH).asDoubleStream().toArray()));
    Recording recording = Samples.recording(file);
    Oddball.assertEvents(recording.events(), 0, 1);
    assertThat(Oddball.eeg(recording)).isEqualTo(Oddball.NAMES);
    Oddball.assertEvents(
        ((Recording) Formats.read(file, Oddball.settings("StimulusBegin", 0, "StimulusType"), log))
            .events(),
        0,
        1);
    Oddball.assertEvents(
        ((Recording) Formats.read(file, Oddball.settings("", 0, "StimulusCode"), log)).events(),
        7,
        9);
  }

  @Test
  void anElectrodeAtItsRailIsBadAndNoTrigger() throws IOException {
    Map<String, double[]> channels = new LinkedHashMap<>();
    Oddball.channels("Cz", Oddball.line(500, 0, 0, 3))
        .forEach((name, values) -> channels.put("EEG " + name + "-M1Ref", values));
    channels.put("E9", Oddball.line(3000, -3000, -3000, 30));
    Recording recording = Samples.recording(Oddball.edf(folder.resolve("run.edf"), channels));
    assertThat(Oddball.eeg(recording)).hasSize(5);
    assertThat(recording.channels())
        .extracting(Channel::bad)
        .containsExactly(false, true, false, false, true);
    assertThat(Montage.position(recording.channels().get(1))).isEqualTo(Montage.standard("Cz"));
  }

  @Test
  void namesAgainstOneElectrodeGetTheirPositions() throws IOException {
    Map<String, double[]> channels = new LinkedHashMap<>();
    Oddball.channels().forEach((name, values) -> channels.put(name + "-FCz", values));
    assertThat(
            Samples.recording(Oddball.edf(folder.resolve("run.edf"), channels))
                .channels()
                .get(2)
                .position())
        .isEqualTo(Montage.standard("Pz").orElseThrow());
    assertThat(Montage.standard("Fpz-Cz")).isEmpty();
  }

  @Test
  void theRefusalNamesAChannelThatLooksLikeMarkers() throws IOException {
    Path file =
        Oddball.edf(folder.resolve("run.edf"), Oddball.channels("Port", Oddball.line(0, 1, 2, 3)));
    assertThatThrownBy(() -> Oddball.trials(file, ReadSettings.DEFAULT, "a=1;b=2", log))
        .hasMessageContaining("--trigger 'Port' (1, 2)");
  }
}
