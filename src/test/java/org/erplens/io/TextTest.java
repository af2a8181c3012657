package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Event;
import org.erplens.data.Position;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.io.parse.Origin;
import org.erplens.io.sidecar.EventTable;
import org.erplens.io.sidecar.PositionFile;
import org.erplens.runtime.MessageLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Text as people, spreadsheets and recorders write it. */
class TextTest {
  @TempDir Path folder;
  private final MessageLog log = new MessageLog(Progress.NONE);

  static Stream<UnaryOperator<String>> spellings() {
    return Stream.of(
        text -> "\uFEFF" + text,
        text -> text.replace("\n", "\r\n"),
        text -> text.replace("\n", "\n\n"),
        text -> text.replace(',', ';').replace('.', ','),
        text -> "sep=;\nExport of 3 May;;\n;;\n" + text.replace(',', ';') + ";;\n",
        text -> text.replace(',', '\t').replace('.', ','),
        text -> text.replace(",", "   "),
        text -> text.replace(",", " , "),
        text -> text.replaceAll("[^,\n]+", "\"$0\"").replace('.', ','),
        text -> "# Lab 2, room 14\nOnset of the session: morning\n" + text.strip());
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void recordingsReadAlike(UnaryOperator<String> spelling) throws IOException {
    Samples.assertWhole(
        Samples.recording(
            write("a.csv", spelling.apply(Files.readString(Samples.path("headband.csv"))))));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void eventTablesReadAlike(UnaryOperator<String> spelling) throws IOException {
    assertLog(write("log.csv", spelling.apply(Files.readString(Samples.path("log.csv")))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "ISO-8859-1"})
  void encodingsAreRecognized(String charset) throws IOException {
    assertLog(
        Files.writeString(
            folder.resolve("log.csv"),
            Files.readString(Samples.path("log.csv")),
            Charset.forName(charset)));
    Path header = Samples.copy("binary.vhdr", folder);
    Files.writeString(header, Files.readString(header), Charset.forName(charset));
    Recording recording = Samples.recording(header);
    Samples.assertWhole(recording);
    assertThat(recording.channels().get(0).type()).isEqualTo(ChannelType.EEG);
  }

  @Test
  void aCommaThatCouldBeEitherIsNamed() throws IOException {
    Path file = write("a.tsv", "Fz\tCz\n1,234\t12,500\n2,345\t13,250\n");
    assertThat(Cli.refusal("info", "--input", file, "--rate", 100))
        .contains("'1,234'", "decimals or thousands");
  }

  @Test
  void aCellThatIsNoNumberIsNamedWithItsLine() throws IOException {
    Path file = write("a.csv", "Fz,Cz\n1.5,2.5\n3.5,oops\n4.5,5.5\n");
    assertThat(Cli.refusal("info", "--input", file, "--rate", 100))
        .contains("Line 3", "'oops'", "'Cz'");
  }

  @Test
  void aClosingRowOfTotalsIsNeitherAnEventNorAChannel() throws IOException {
    String samples = "Marker,Fz,Cz\n" + "0,1.5,2.5\n1,-3.5,4.5\n".repeat(100);
    String values = ",1.5,-2.5".repeat(100) + "\n";
    for (String table :
        List.of(samples + "Total,-200,700\n", "Fz" + values + "Cz" + values + "Total" + values)) {
      assertThat(Cli.refusal("info", "--input", write("total.csv", table), "--rate", 100))
          .contains("last row is called 'Total'");
    }
    Cli.ok("info", "--input", write("whole.csv", samples), "--rate", 100);
  }

  @Test
  void noRowIsPassedOverOrTakenForASampleInSilence() throws IOException {
    String clean = Files.readString(Samples.path("headband.csv"));
    Samples.assertWhole(
        Samples.recording(write("units.csv", clean.replaceFirst("\n", "\n-,-,-,-,-,-\n"))));
    assertThat(
            Cli.refusal(
                "info", "--input", write("sum.csv", clean + "Total,1,2,3,4,5\n"), "--rate", 100))
        .contains("Line 302", "'Total'");
    Recording late =
        Samples.recording(write("late.csv", clean.replaceFirst("\n", "\n1599999999.99,,,,,\n")));
    assertThat(late.row(0)).hasSize(301).startsWith(Float.NaN, Samples.value(0, 0));
  }

  @Test
  void aRowOfTotalsIsNoEvent() throws IOException {
    Path table = write("log.csv", "label,onset\na,0.5\nb,1.2\nTotal,1.7\n");
    assertThat(Cli.refusal("info", "--input", Samples.path("plus.edf"), "--events", table))
        .contains("log.csv", "last row");
  }

  @Test
  void anotherCodePageDrawsAWarning() throws IOException {
    Path file = Samples.copy("plus.edf", folder);
    Files.writeString(
        folder.resolve("plus_events.csv"),
        "onset,label\n1,стимул\n",
        Charset.forName("windows-1251"));
    Samples.recording(file, log);
    assertThat(log.warnings()).singleElement().asString().contains("Latin-1", "UTF-8");
  }

  @Test
  void aPauseInTheTimeStampsIsAGap() throws IOException {
    Recording recording =
        Samples.recording(
            write(
                "a.csv",
                rows("time (ms),Cz (mV)", row -> (4 * row + (row < 200 ? 0 : 40)) + ",0.02")));
    assertThat(recording.rateHz()).isEqualTo(250);
    assertThat(recording.gaps()).containsExactly(200);
    assertThat(recording.channels()).containsExactly(Channel.named("Cz"));
    assertThat(recording.samples()).containsOnly(20f);
  }

  @Test
  void burstsFromAWirelessAmplifierAreNoGaps() throws IOException {
    Random random = new Random(1);
    double[] delays = random.doubles(100, 0, 0.03).toArray();
    Recording recording =
        Samples.recording(
            write(
                "a.csv",
                rows("timestamp,Cz", row -> (row / 12 * 12 / 256.0 + delays[row / 12]) + ",1")));
    assertThat(recording.rateHz()).isEqualTo(256);
    assertThat(recording.gaps()).isEmpty();
  }

  @Test
  void sparseRowsAreRefused() throws IOException {
    Path file =
        write(
            "a.csv",
            rows(
                "TimeStamp,RAW_TP9",
                row ->
                    String.format(
                        Locale.ROOT, "2020-01-01 12:%02d:%02d.5,800", row / 60, row % 60)));
    assertThat(Cli.refusal("info", "--input", file)).contains("1.0 rows a second", "too sparse");
  }

  @Test
  void openBciKeepsItsEegAndDropsItsOtherColumns() throws IOException {
    String preamble = "%OpenBCI Raw EXG Data\n%Number of channels = 2\n%Sample Rate = 200 Hz";
    IntFunction<String> row =
        index -> index % 256 + ", 10.5, -3.5, 0.04, " + (index == 100 ? 7 : 0) + ", 12:00:53.329";
    Recording old = Samples.recording(write("old.txt", rows(preamble, row)));
    Recording named =
        Samples.recording(
            write(
                "new.txt",
                rows(
                    preamble
                        + "\nSample Index, EXG Channel 0, EXG Channel 1, Accel Channel 0, Marker Channel, Timestamp (Formatted)",
                    row)));
    for (Recording recording : List.of(old, named)) {
      assertThat(recording.rateHz()).isEqualTo(200);
      assertThat(recording.channels())
          .map(Channel::type)
          .containsExactly(ChannelType.EEG, ChannelType.EEG);
      assertThat(recording.row(1)).containsOnly(-3.5f);
    }
    assertThat(named.events()).containsExactly(new Event(0.5, "7"));
  }

  @Test
  void headingsThatPandasNumbersAreNoSamples() throws IOException {
    Path file = write("a.csv", rows(",0,1,2", row -> row + ",1.5,2.5,3.5"));
    Recording recording = (Recording) Formats.read(file, ReadSettings.atRate(100), log);
    assertThat(recording.channels()).hasSize(3);
    assertThat(recording.row(0)).hasSize(1200).containsOnly(1.5f);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cap.loc", "cap.elc", "cap.sfp", "cap.tsv"})
  void positionFilesAgreeWhicheverWayTheirAxesPoint(String name) {
    Signals placed =
        Samples.converted(
            Samples.path("plus.edf"),
            folder,
            "--channel-names",
            "EEG Fz-Ref,CZ,Pz,T7",
            "--positions",
            Samples.path(name));
    List<Position> expected =
        List.of(
            Position.towards(0, 1, 1),
            new Position(0, 0, 1),
            Position.towards(0, -1, 1),
            new Position(-1, 0, 0));
    for (int channel = 0; channel < 4; channel++) {
      assertThat(placed.channels().get(channel).position().cosine(expected.get(channel)))
          .isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void directionsAreTakenFromTheCentreOfTheScalp() throws IOException {
    Random random = new Random(2);
    List<Position> truth =
        Stream.generate(
                () ->
                    Position.towards(
                        random.nextGaussian(), random.nextGaussian(), random.nextDouble()))
            .limit(12)
            .toList();
    String text =
        truth.stream()
            .map(at -> "E " + 90 * at.x() + " " + (90 * at.y() + 10) + " " + (90 * at.z() + 40))
            .collect(Collectors.joining("\n"));
    List<Channel> read = PositionFile.read(write("digitized.sfp", text));
    IntStream.range(0, 12)
        .forEach(
            index ->
                assertThat(read.get(index).position().cosine(truth.get(index)))
                    .isCloseTo(1, within(1e-9)));
  }

  private void assertLog(Path table) {
    Recording recording =
        EventTable.apply(
            table, Samples.recording(Samples.path("plus.edf")), Origin.UNKNOWN, "", log);
    assertThat(recording.events())
        .containsExactly(
            new Event(0.25, "Töne", Map.of("rt", "0.412")),
            new Event(1.5, "cible"),
            new Event(2.75, "Töne", Map.of("rt", "0.5")));
  }

  private static String rows(String heading, IntFunction<String> row) {
    return IntStream.range(0, 1200)
        .mapToObj(row)
        .collect(Collectors.joining("\n", heading + "\n", "\n"));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @CsvSource({"0, #DIV/0!", "150, #N/A", "150, #VALUE!"})
  void aSpreadsheetsErrorIsNoComment(int row, String error) throws IOException {
    List<String> lines =
        IntStream.range(0, 300)
            .mapToObj(
                at ->
                    (at == row ? error : Samples.value(0, at))
                        + ","
                        + Samples.value(1, at)
                        + ","
                        + Samples.value(2, at)
                        + ","
                        + Samples.value(3, at))
            .toList();
    Path file = Files.write(folder.resolve("bare.csv"), lines);
    assertThat(Cli.refusal("info", "--input", file, "--rate", 100))
        .contains("Line " + (row + 1), error);
  }

  @Test
  void markersMayHaveQuotesAndHardSpaces() throws IOException {
    Path header = Samples.copy("binary.vhdr", folder);
    Path markers = folder.resolve("binary.vmrk");
    Files.writeString(
        markers,
        Files.readString(markers)
            .replace("New Segment", "New\u00a0Segment")
            .replaceAll("(Mk\\d)=(.*)", "$1=\"$2\""));
    Samples.assertWhole(Samples.recording(header));
  }

  @ParameterizedTest
  @CsvSource({
    "' ctf ', '', 1, 0",
    "Other, ALS orientation, 1, 0",
    "CapTrak, '', 0, 0",
    "Other, '', 0, 1"
  })
  void theAxesOfUnknownElectrodesComeFromTheirSidecar(
      String system, String description, double towardsNose, int warnings) throws IOException {
    Path file = Files.copy(Samples.path("bare.npy"), folder.resolve("sub-1_eeg.npy"));
    Files.writeString(folder.resolve("sub-1_electrodes.tsv"), "name\tx\ty\tz\nCh1\t1\t0\t0\n");
    Files.writeString(
        folder.resolve("sub-1_coordsystem.json"),
        Json.text(
            Map.of("EEGCoordinateSystem", system, "EEGCoordinateSystemDescription", description)));
    MessageLog heard = new MessageLog(Progress.NONE);
    assertThat(Formats.read(file, ReadSettings.atRate(100), heard).channels().get(0).position().y())
        .isCloseTo(towardsNose, within(1e-9));
    assertThat(heard.warnings()).hasSize(warnings);
  }

  @Test
  void anEmptyTableOfEventsDrawsAWarning() throws IOException {
    Path file = Samples.copy("plus.edf", folder);
    Files.writeString(folder.resolve("plus_events.tsv"), "onset\ttrial_type\n");
    MessageLog heard = new MessageLog(Progress.NONE);
    assertThat(Samples.recording(file, heard).events()).isEmpty();
    assertThat(heard.warnings()).singleElement().asString().contains("no rows", "3 events");
  }
}
