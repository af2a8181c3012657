package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.erplens.Cli;
import org.erplens.Shared;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Position;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.runtime.MessageLog;
import org.erplens.util.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadersTest {
  @TempDir Path folder;
  private final MessageLog log = new MessageLog(Progress.NONE);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plus.edf",
        "gap.edf",
        "biosemi.bdf",
        "first.gdf",
        "second.gdf",
        "binary.vhdr",
        "vector.vhdr",
        "text.vhdr",
        "inside.set",
        "apart.set",
        "hdf5.set",
        "annotated_raw.fif",
        "stim_raw.fif.gz",
        "streams.xdf",
        "lab.mat",
        "other.npz",
        "headband.csv"
      })
  void everyFormatGivesTheSameRecording(String name) {
    Recording recording = Samples.recording(Samples.path(name), log);
    Samples.assertWhole(recording);
    assertThat(Channel.names(recording.channels()))
        .startsWith(Samples.NAMES.toArray(String[]::new));
    assertThat(recording.channels())
        .map(Channel::type)
        .startsWith(ChannelType.EEG, ChannelType.EEG, ChannelType.EEG, ChannelType.EOG);
    assertThat(recording.gaps()).isEqualTo(name.equals("gap.edf") ? List.of(200) : List.of());
    assertThat(log.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "epochs.set",
        "epochs.mat",
        "times.mat",
        "fieldtrip.mat",
        "epochs.npz",
        "trials-epo.fif"
      })
  void everyFormatGivesTheSameEpochs(String name) {
    Samples.assertEpochs((Epochs) Formats.read(Samples.path(name), ReadSettings.DEFAULT, log));
    assertThat(log.warnings()).isEmpty();
  }

  @Test
  void fifKeepsBadChannelsOnsetsAndMetadata() {
    Epochs epochs =
        (Epochs) Formats.read(Samples.path("trials-epo.fif"), ReadSettings.DEFAULT, log);
    assertThat(epochs.channels()).map(Channel::bad).containsExactly(false, true, false, false);
    assertThat(epochs.table().column("rt")).containsExactly("0.4", "0.5", "0.6");
    assertThat(epochs.table().column(TrialTable.ONSET)).containsExactly("7.5", "8.2", "9.1");
  }

  @Test
  void eeglabsAxesPointToTheNoseAndTheLeft() {
    List<Channel> channels = Samples.recording(Samples.path("hdf5.set")).channels();
    assertThat(channels.get(0).position().cosine(Position.towards(0, 1, 1)))
        .isCloseTo(1, within(1e-9));
    assertThat(channels.get(3).position().cosine(Position.towards(-20, 80, -20)))
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void guessesArePrintedAndCanBeOverridden() {
    Samples.recording(Samples.path("lab.mat"), log);
    assertThat(log.notes())
        .singleElement()
        .asString()
        .contains("'run.y'", "samples,channels", "100 Hz", "'run.trig'");
    Recording turned =
        (Recording)
            Samples.converted(
                Samples.path("lab.mat"), folder, "--axes", "channels,samples", "--trigger", "none");
    assertThat(turned.length()).isEqualTo(4);
    assertThat(turned.events()).isEmpty();
    assertThat(Cli.refusal("info", "--input", Samples.path("lab.mat"), "--signal", "z"))
        .contains("lab.mat", "'z'", "'run.y' (300 x 4)");
  }

  @Test
  void aBareArrayNeedsItsRateAndGivesUpItsTrigger() {
    assertThat(Cli.refusal("info", "--input", Samples.path("bare.npy")))
        .contains("bare.npy", "--rate");
    Recording recording =
        (Recording) Formats.read(Samples.path("bare.npy"), ReadSettings.atRate(100), log);
    Samples.assertWhole(recording);
    assertThat(recording.channels().get(4).type()).isEqualTo(ChannelType.TRIGGER);
  }

  @Test
  void aYamlFileGivesRateAndNames() throws IOException {
    Path file = Samples.copy("bare.npy", folder);
    Files.writeString(
        folder.resolve("bare.yml"),
        "acquisition:\n  samplingrate: 100\n  sensors:\n  - Fz\n  - Cz\n  - Pz\n  - Oz\n  - Status\n");
    Recording recording = Samples.recording(file);
    Samples.assertWhole(recording);
    assertThat(Channel.names(recording.channels()))
        .containsExactly("Fz", "Cz", "Pz", "Oz", "Status");
  }

  @ParameterizedTest
  @CsvSource({"speller.mat, 1 1 2, 0", "letters.mat, 1 2 3, 2"})
  void spellerFlashesKeepTheirCodesAndLetters(String name, String letters, int gaps) {
    Recording recording = Samples.recording(Samples.path(name));
    assertThat(recording.rateHz()).isEqualTo(240);
    assertThat(recording.row(2)[133]).isEqualTo(2 * Samples.value(2, 133));
    assertThat(Samples.labels(recording)).containsExactly("0", "1", "0");
    assertThat(recording.events())
        .map(event -> event.columns().get("StimulusCode"))
        .containsExactly("5", "10", "5");
    assertThat(recording.events())
        .map(event -> event.columns().get("letter"))
        .isEqualTo(Text.split(letters, ' '));
    assertThat(recording.gaps()).hasSize(gaps);
  }

  @ParameterizedTest
  @CsvSource({"binary.vhdr, binary.eeg, new.EEG", "apart.set, apart.fdt, NEW.fdt"})
  void renamedCompanionsAreFound(String name, String companion, String newName) throws IOException {
    Path header =
        Files.move(Samples.copy(name, folder), folder.resolve(name.replaceFirst("\\w+", "new")));
    Files.move(folder.resolve(companion), folder.resolve(newName));
    Samples.assertWhole(Samples.recording(header));
    Files.delete(folder.resolve(newName));
    assertThat(Cli.refusal("info", "--input", header)).contains(companion, "not beside it");
  }

  @Test
  void aWrongUnitDrawsAWarningAndCanBeOverridden() throws IOException {
    Path file = Samples.copy("plus.edf", folder);
    Samples.overwrite(file, 256 + 5 * 96, "V       ".repeat(4));
    Samples.recording(file, log);
    assertThat(log.warnings())
        .singleElement()
        .asString()
        .contains("plus.edf", "implausible", "--unit");
    Samples.assertWhole((Recording) Samples.converted(file, folder, "--unit", "mV"));
    Recording scaled =
        (Recording) Samples.converted(Samples.path("lab.mat"), folder, "--unit", "mV");
    assertThat(scaled.row(0)[0]).isEqualTo(1000 * Samples.value(0, 0));
  }

  @Test
  void slowerSignalsAreInterpolatedToTheFastestRate() throws IOException {
    Path file = Samples.copy("plus.edf", folder);
    // The same bytes, read as 200, 100, 50 and 50 samples a record.
    Samples.overwrite(file, 256 + 5 * 216, "200     100     50      50      ");
    Recording recording = Samples.recording(file);
    assertThat(recording.rateHz()).isEqualTo(200);
    float first = Samples.value(2, 0);
    float second = Samples.value(2, 1);
    assertThat(Arrays.copyOf(recording.row(1), 3))
        .containsExactly(new float[] {first, (first + second) / 2, second}, within(1e-4f));
  }

  @Test
  void twoEventsAtOneSampleAreBothKept() throws IOException {
    Path file = Samples.copy("binary.vhdr", folder);
    Files.writeString(
        folder.resolve("binary.vmrk"),
        "Mk4=Response,left\\1 fast,211,1,0\n",
        StandardOpenOption.APPEND);
    assertThat(Samples.recording(file).events())
        .endsWith(new Event(2.1, "Stimulus/1"), new Event(2.1, "Response/left, fast"));
  }

  @Test
  void theSharedRecordingsHaveTheEventsThatTheirAuthorsCount() {
    assertThat(Samples.labels(Samples.recording(Shared.path("data/gtec-speller/S1.mat"))))
        .hasSize(1200)
        .filteredOn("1"::equals)
        .hasSize(150);
    assertThat(
            Samples.labels(
                Samples.recording(Shared.path("data/brain-invaders/subject_01_session_01.npz"))))
        .hasSize(768)
        .filteredOn("2"::equals)
        .hasSize(128);
    Recording unlabelled = Samples.recording(Shared.path("data/bci2-iib/AAS012R03.mat"));
    assertThat(Samples.labels(unlabelled)).hasSize(540).containsOnly("");
    assertThat(unlabelled.events())
        .filteredOn(event -> event.columns().get("letter").equals("3"))
        .hasSize(180);
    assertThat(unlabelled.channels().get(10).name()).isEqualTo("Cz");
  }
}
