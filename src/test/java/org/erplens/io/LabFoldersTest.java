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
import java.util.Objects;
import org.erplens.Cli;
import org.erplens.data.Channel;
import org.erplens.data.Montage;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.io.sidecar.PositionFile;
import org.erplens.runtime.MessageLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders as labs keep them, with and without BIDS. */
class LabFoldersTest {
  @TempDir Path folder;
  private final MessageLog log = new MessageLog(Progress.NONE);

  private List<Source> find(String pattern, String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(
          folder.resolve(name),
          name.endsWith(".cnt")
              ? "RIFF....CNT "
              : name.startsWith("nk") ? "EEG-1100A V01.00" : "0");
    }
    return Sources.find(List.of(folder), ReadSettings.DEFAULT, pattern, log);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "S01_run1 S01_run2 S02_run1 S02_run2",
        "A01T A01E A02T A02E",
        "anna_session1 anna_session2 ben_session1",
        "P300_S01_a P300_S01_b P300_S02_a",
        "anna_pre anna_post ben_pre",
        "S01_day1/x S01_day2/x S02_day1/x",
        "pre/S01 post/S01 pre/S02",
        "01_1 01_2 02_1",
        "anna1 anna2 ben1"
      })
  void warnsOfOnePersonAsTwoWithThePatternThatMendsIt(String stems) throws IOException {
    find("", Arrays.stream(stems.split(" ")).map(stem -> stem + ".edf").toArray(String[]::new));
    assertThat(log.warnings()).hasSize(1);
    String pattern = log.warnings().get(0).replaceFirst(".*--subject-pattern '(.*)' makes.*", "$1");
    assertThat(find(pattern).stream().map(Source::subject).distinct()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "S01 S02 S03",
        "S01_run1 S02_run1",
        "exp1_S01 exp1_S02",
        "P300_01 P300_02",
        "anna/run1 anna/run2 ben/run1",
        "oddball1 oddball2",
        "anna/s1 ben/s1",
        "subject_01_session_01 subject_02_session_01"
      })
  void saysNothingOfDifferentPeople(String stems) throws IOException {
    find("", Arrays.stream(stems.split(" ")).map(stem -> stem + ".edf").toArray(String[]::new));
    assertThat(log.warnings()).isEmpty();
  }

  @Test
  void namesEveryRecordingThatItPassesOver() throws IOException {
    assertThat(find("", "a.edf", "b.cnt", "c.easy", "nk.eeg", "lone.fdt", "photo.jpg")).hasSize(1);
    assertThat(String.join("\n", log.warnings()))
        .contains("b.cnt", "ANT Neuro", "c.easy", "Enobio", "nk.eeg", "Nihon Kohden", "lone.fdt")
        .doesNotContain("photo");
    assertThatThrownBy(() -> Samples.recording(folder.resolve("b.cnt")))
        .hasMessageContaining("Export it as BrainVision");
  }

  @Test
  void takesOnlyTheEegOfBids() throws IOException {
    assertThat(
            find(
                "",
                "dataset_description.json",
                "sub-01/eeg/sub-01_task-a_eeg.edf",
                "sub-01/meg/sub-01_task-a_meg.fif"))
        .extracting(Source::name)
        .containsExactly("sub-01/eeg/sub-01_task-a_eeg.edf");
    assertThat(log.notes()).singleElement().asString().contains("_meg.fif");
  }

  @Test
  void aResponseThatSharesItsValueIsNoStimulus() throws IOException {
    Path file = Oddball.edf(folder.resolve("sub-01_task-a_eeg.edf"), Oddball.channels());
    Oddball.text(
        folder.resolve("sub-01_task-a_events.tsv"),
        "onset\ttrial_type\tvalue",
        20,
        trial ->
            (trial + 2)
                + "\tstimulus\t"
                + (Oddball.isTarget(trial) ? "2\n" + (trial + 2.4) + "\tresponse\t1" : "1"));
    Oddball.assertTrials(Oddball.trials(file, ReadSettings.DEFAULT, "standard=1;target=2", log));
    assertThat(log.warnings()).singleElement().asString().contains("responses were left out");
  }

  @ParameterizedTest
  @CsvSource({"0.0002,mV,1000", "0.0000002,V,1000000", "0.01,V,1"})
  void heedsTheUnitsOfChannelsTsvWhereTheAmplitudesBearThemOut(
      double size, String unit, double factor) throws IOException {
    double[] noise = Oddball.noise(1, 1000);
    Path file =
        Oddball.text(
            folder.resolve("sub-01_task-a_eeg.csv"),
            "time,Fz",
            500,
            at -> at / 128.0 + "," + size * noise[at]);
    Files.writeString(
        folder.resolve("sub-01_task-a_channels.tsv"), "name\ttype\tunits\nFz\tEEG\t" + unit + "\n");
    assertThat((double) Samples.recording(file).samples()[0])
        .isCloseTo(size * noise[0] * factor, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "placed on FCz,FCz",
    "'Cz, ground at AFz',Cz",
    "linked mastoids,",
    "between Cz and Pz,"
  })
  void recoversTheReferenceThatBidsStatesAndGuessesNoOther(String stated, String electrode)
      throws IOException {
    Map<String, double[]> channels =
        Oddball.channels(
            "C3",
            Oddball.noise(5, 10),
            "C4",
            Oddball.noise(6, 10),
            "FCz",
            Oddball.noise(7, 10),
            "CPz",
            Oddball.noise(8, 10),
            "C1",
            Oddball.noise(9, 10),
            "C2",
            Oddball.noise(10, 10));
    channels.remove(Objects.requireNonNullElse(electrode, "Cz"));
    Path file = Oddball.edf(folder.resolve("sub-01_task-a_eeg.edf"), channels);
    Files.writeString(
        folder.resolve("sub-01_task-a_eeg.json"), "{\"EEGReference\": \"" + stated + "\"}");
    Cli.ok(
        "clean",
        "--input",
        file,
        "--reference",
        "average",
        "--recover-reference",
        "auto",
        "--ica",
        "none",
        "--bad-channels",
        "none",
        "--output",
        folder.resolve("out.npz"));
    Recording cleaned = Samples.recording(folder.resolve("out.npz"));
    assertThat(Channel.names(cleaned.channels()).subList(9, cleaned.channels().size()))
        .isEqualTo(electrode == null ? List.of() : List.of(electrode));
    assertThat(cleaned.history().get(0).sentence()).contains(stated);
  }

  @Test
  void aSimulatedDataSetHidesFromTheValidatorWhatIsNoBids() throws IOException {
    Cli.ok(
        "simulate",
        "--output",
        folder,
        "--format",
        "bids",
        "--subjects",
        1,
        "--trials",
        20,
        "--montage",
        8);
    assertThat(Files.readAllLines(folder.resolve(".bidsignore")))
        .containsExactly("ground-truth.json");
    assertThat(Files.readString(folder.resolve("events.json")))
        .contains("true_latency")
        .doesNotContain("\"group");
  }

  @Test
  void doubtsReachInfoTheConsoleAndTheFigure() throws IOException {
    Path file = Oddball.edf(folder.resolve("run.edf"), Oddball.channels());
    Oddball.text(
        folder.resolve("run_events.csv"),
        "onset,label",
        40,
        row -> (2 + row / 2) + (Oddball.isTarget(row / 2) ? ",b" : ",a"));
    assertThat(Cli.ok("info", "--input", file, "--output", folder.resolve("info")).err())
        .contains("20 events", "same onset");
    assertThat(Files.readString(folder.resolve("info/report.html")))
        .contains("same onset", "The events of run.edf");
    assertThat(Cli.ok("epoch", "--input", file, "--output", folder.resolve("out.npz")).err())
        .contains("20 trials", "same onset");
  }

  @Test
  void refusesJsonThatIsNestedWithoutEnd() throws IOException {
    Path file = Oddball.edf(folder.resolve("sub-01_task-a_eeg.edf"), Oddball.channels());
    Files.writeString(folder.resolve("sub-01_task-a_eeg.json"), "{\"a\":" + "[".repeat(1_000_000));
    assertThatThrownBy(() -> Samples.recording(file))
        .hasMessageContaining("_eeg.json")
        .hasMessageContaining("nested more than 32");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scan16.cnt",
        "scan32.cnt",
        "seven.dat",
        "eight.cdt",
        "simple.raw",
        "paused.mff",
        "states.dat"
      })
  void readsTheFormatsOfOtherAmplifiersAloneAndInAFolder(String name) throws IOException {
    Samples.copy(name, folder);
    List<Source> sources = find("");
    assertThat(sources).extracting(Source::name).containsExactly(name);
    Recording recording = (Recording) sources.get(0).read(log);
    Samples.assertWhole(recording);
    assertThat(recording.gaps()).isEqualTo(name.endsWith(".mff") ? List.of(200) : List.of());
    assertThat(log.warnings()).isEmpty();
    assertThat(Sources.find(List.of(folder.resolve(name)), ReadSettings.DEFAULT, "", log))
        .hasSize(1);
  }

  @Test
  void placesElectrodesByEeglabsTableAndByCurry() {
    List<Channel> cap = PositionFile.read(Samples.path("cap.ced"));
    List<String> standard = List.of("Fz", "C3", "T8");
    for (int index = 0; index < 3; index++) {
      assertThat(
              cap.get(index).position().cosine(Montage.standard(standard.get(index)).orElseThrow()))
          .isGreaterThan(0.999);
    }
    assertThat(cap.get(3).position()).isNull();
    assertThat(
            Samples.recording(Samples.path("eight.cdt"))
                .channels()
                .get(0)
                .position()
                .cosine(Montage.standard("Fz").orElseThrow()))
        .isGreaterThan(0.999);
  }
}
