package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.erplens.Cli;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Position;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.io.bids.BidsWriter;
import org.erplens.runtime.MessageLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourcesTest {
  @TempDir Path folder;
  private final MessageLog log = new MessageLog(Progress.NONE);

  @Test
  void subjectsAreFoldersElseFilesAndTheRestIsLeftAlone() throws IOException {
    put(
        "S10.edf",
        "S2.edf",
        "anna/day1/a.edf",
        "anna/day1/b.edf",
        "anna/day2/a.edf",
        "results/a.edf",
        "._S2.edf");
    write("results/run.json", "{}");
    write("README.txt", "1 2 3");
    write("trials.csv", "trial,rt\n1,0.4\n2,0.5\n");
    write("S2_events.csv", "sample,code\n100,7\n");
    List<Source> sources = find("", folder);
    assertThat(identities(sources))
        .containsExactly("S2//1", "S10//1", "anna/day1/1", "anna/day1/2", "anna/day2/1");
    assertThat(log.notes())
        .singleElement()
        .asString()
        .contains("trials.csv")
        .doesNotContain("S2_events");
    assertThat(((Recording) sources.get(0).read(log)).events())
        .map(Event::onsetSeconds, Event::label)
        .containsExactly(tuple(1.0, "7"));
    assertThat(sources.get(0).files()).contains(folder.resolve("S2_events.csv"));
  }

  @Test
  void bci2000NamesAndPatternsTellWhoseFileItIs() throws IOException {
    put("AAS010R01.edf", "AAS010R02.edf", "AAS011R01.edf");
    assertThat(identities(find("", folder))).containsExactly("AA/010/01", "AA/010/02", "AA/011/01");
    assertThat(identities(find("S0(\\d+)", folder)))
        .containsExactly("10/010/01", "10/010/02", "11/011/01");
    assertThat(Cli.refusal("info", "--input", folder, "--subject-pattern", "sub-(\\d+)"))
        .contains("AAS010R01.edf", "finds nothing");
  }

  @Test
  void namesakesAreDifferentPeopleAndAFileCountsOnce() throws IOException {
    put("a/eeg.edf", "b/eeg.edf");
    assertThat(
            identities(
                find("", folder.resolve("a/eeg.edf"), folder.resolve("b"), folder.resolve("a"))))
        .containsExactly("a//1", "b//1");
  }

  @Test
  void aConvertedCopyDrawsAWarning() throws IOException {
    put("a.edf");
    Cli.ok("convert", "--input", folder.resolve("a.edf"), "--output", folder.resolve("a.npz"));
    find("", folder);
    assertThat(log.warnings()).singleElement().asString().contains("a.edf", "a.npz", "two formats");
  }

  @Test
  void epochsKeepTheirOwnSubjects() {
    Epochs epochs = (Epochs) Formats.read(Samples.path("epochs.npz"), ReadSettings.DEFAULT, log);
    Path file = folder.resolve("all.npz");
    Formats.write(
        epochs.withTable(epochs.table().withColumn(TrialTable.SUBJECT, List.of("a", "a", "b"))),
        file,
        log);
    assertThat(((Epochs) find("", file).get(0).read(log)).table().subjects())
        .containsExactly("a", "a", "b");
    assertThat(((Epochs) find("", Samples.path("epochs.npz")).get(0).read(log)).table().subjects())
        .containsOnly("epochs");
  }

  @Test
  void bidsSidecarsAreInheritedAndTheNearestWins() throws IOException {
    makeBids();
    List<Source> sources = find("", folder);
    assertThat(identities(sources)).containsExactly("01/a/1", "01/a/2", "02//1", "02//2");
    assertThat(sources.get(2).columns()).isEqualTo(Map.of("group", "control", "task", "p3"));
    Recording inherited = (Recording) sources.get(0).read(log);
    assertThat(inherited.events())
        .containsExactly(
            new Event(1, "Tone", Map.of("trial_type", "Tone", "value", "S200", "event_run", "9")));
    assertThat(inherited.gaps()).containsExactly(200);
    assertThat(inherited.channels())
        .map(Channel::type)
        .containsExactly(ChannelType.EEG, ChannelType.EEG, ChannelType.EMG, ChannelType.EOG);
    assertThat(inherited.channels()).map(Channel::bad).containsExactly(false, true, false, false);
    assertThat(inherited.channels().get(0).position()).isEqualTo(new Position(0, 1, 0));
    assertThat(Samples.labels((Recording) sources.get(1).read(log))).containsExactly("11", "12");
    assertThat(Samples.labels((Recording) sources.get(3).read(log))).containsExactly("1", "2", "1");
  }

  @Test
  void aTaskCanBeChosenAndAParticipantsColumnCanLabel() throws IOException {
    makeBids();
    assertThat(Cli.ok("info", "--input", folder).err()).contains("several tasks (p3, rest)");
    assertThat(Cli.ok("info", "--input", folder, "--task", "p3", "--label-column", "group").out())
        .doesNotContain("task-rest")
        .containsPattern("control +1 +1")
        .containsPattern("patient +3 +2");
    assertThat(Cli.refusal("info", "--input", folder, "--task", "n400")).contains("p3, rest");
  }

  @Test
  void whatIsWrittenAsBidsIsReadBack() {
    Recording recording =
        Samples.recording(Samples.path("plus.edf"))
            .withEvents(List.of(new Event(0.505, "target", Map.of("note", "a\t\"b\""))));
    BidsWriter.write(folder, "../07", "", "oddball", recording, log);
    BidsWriter.describe(folder, "Test", Map.of("07", Map.of("age", "31")), Map.of(), List.of());
    Source source = find("", folder).get(0);
    assertThat(source.trialColumns()).containsEntry("subject", "07").containsEntry("age", "31");
    Recording read = (Recording) source.read(log);
    Samples.assertSamples(read, 300);
    assertThat(read.events())
        .containsExactly(
            new Event(0.505, "target", Map.of("note", "a\t\"b\"", "trial_type", "target")));
  }

  private void makeBids() throws IOException {
    put(
        "sub-01/ses-a/eeg/sub-01_ses-a_task-p3_run-1_eeg.edf",
        "sub-01/ses-a/eeg/sub-01_ses-a_task-p3_run-2_eeg.edf",
        "sub-02/eeg/sub-02_task-p3_eeg.edf",
        "sub-02/eeg/sub-02_task-rest_eeg.edf",
        "derivatives/sub-02/eeg/sub-02_task-p3_eeg.edf");
    write("dataset_description.json", "{}");
    write(
        "participants.tsv",
        "participant_id\tgroup\tage\nsub-01\tpatient\t70\nsub-02\tcontrol\tn/a\n");
    write(
        "task-p3_events.tsv",
        "onset\tduration\ttrial_type\tvalue\trun\n1\tn/a\tTone\tS200\t9\n2\tn/a\tSTATUS\tboundary\t9\n");
    write(
        "sub-01/ses-a/eeg/sub-01_ses-a_task-p3_run-2_events.tsv",
        "onset\ttrial_type\tvalue\n1\tstimulus\t11\n2\tstimulus\t12\n");
    write(
        "sub-01/sub-01_channels.tsv",
        "name\ttype\tstatus\nPz\tEMG\tgood\nFz\tEEG\tn/a\nCz\tEEG\tbad\nVEOG\tn/a\tgood\n");
    write(
        "sub-01/ses-a/eeg/sub-01_ses-a_space-CTF_electrodes.tsv",
        "name\tx\ty\tz\nFz\t1\t0\t0\nCz\tn/a\tn/a\tn/a\n");
    write(
        "sub-01/ses-a/eeg/sub-01_ses-a_space-CTF_coordsystem.json",
        "{\"EEGCoordinateSystem\": \"CTF\"}");
  }

  private List<Source> find(String pattern, Path... inputs) {
    return Sources.find(List.of(inputs), ReadSettings.DEFAULT, pattern, log);
  }

  private static List<String> identities(List<Source> sources) {
    return sources.stream()
        .map(source -> source.subject() + "/" + source.session() + "/" + source.run())
        .toList();
  }

  private void put(String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.copy(Samples.path("plus.edf"), folder.resolve(name));
    }
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }
}
