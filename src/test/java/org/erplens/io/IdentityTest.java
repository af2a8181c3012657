package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.io.parse.FileNames;
import org.erplens.runtime.MessageLog;
import org.erplens.util.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Struct;

/** Which files are one recording, and what they say of whose they are. */
class IdentityTest {
  @TempDir Path folder;
  private final MessageLog log = new MessageLog(Progress.NONE);

  private List<Source> find(Path... inputs) {
    return Sources.find(List.of(inputs), ReadSettings.DEFAULT, "", log);
  }

  private Path[] write(String names) {
    return Text.split(names, ' ').stream()
        .map(name -> Oddball.write(Oddball.recording(name.hashCode()), folder.resolve(name)))
        .toArray(Path[]::new);
  }

  @ParameterizedTest
  @CsvSource({
    "sub-01_task-a_proc-clean_raw.npz sub-01_task-a_proc-filt_raw.npz, sub-01_task-a_proc-clean_raw.npz, 01",
    "sub-01_task-a_desc-x_eeg.npz sub-01_task-a_eeg.vhdr, sub-01_task-a_eeg.vhdr, 01",
    "S01_filt_ica.set S01_filt.set S01.set, S01.set, S01",
    "S01.set S01.vhdr, S01.vhdr, S01",
    "anna/run1-epo.npz anna/run1_raw.npz, anna/run1_raw.npz, anna",
    "clean/S01.set raw/S01.vhdr, raw/S01.vhdr, S01"
  })
  void ofOneRecordingOnlyTheLeastProcessedFileIsTaken(String names, String taken, String subject) {
    write(names);
    assertThat(find(folder))
        .extracting(Source::name, Source::subject)
        .containsExactly(tuple(taken, subject));
    assertThat(log.warnings())
        .singleElement()
        .asString()
        .contains("two stages", FileNames.name(Path.of(taken)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sub-01_task-clean_eeg.npz sub-01_task-filtered_eeg.npz",
        "S01_clean.npz S02_clean.npz",
        "drug_ar.npz drug_be.npz",
        "anna/raw.npz ben/raw.npz"
      })
  void otherRecordingsAreAllTaken(String names) {
    write(names);
    assertThat(find(folder)).hasSize(2);
  }

  @Test
  void aProcessedCopyUnderAnyNameIsNoticedByItsTrials() {
    Path raw = write("anna.npz ben.npz")[0];
    Object[] epoch = {
      "epoch",
      "--input",
      folder,
      "--classes",
      "standard=1;target=2",
      "--band",
      "1:20",
      "--output",
      folder.resolve(".trials.npz")
    };
    assertThat(Cli.ok(epoch).err()).doesNotContain("nearly the same");
    Cli.ok(
        "clean",
        "--input",
        raw,
        "--band",
        "0.5:30",
        "--reference",
        "average",
        "--output",
        folder.resolve("final.set"));
    assertThat(Cli.ok(epoch).err())
        .contains("subject anna, run 1 are nearly the same as those of subject final");
  }

  @Test
  void filesThatAreNamedOneByOneAreAllTakenWithAWarning() {
    assertThat(find(write("S01.npz S01_clean.npz"))).hasSize(2);
    assertThat(log.warnings()).anyMatch(warning -> warning.contains("give only one"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s_%s.set", "%s/%s.set"})
  void theSetsOfAnEeglabStudyStateTheirSubjectAndCondition(String form) throws IOException {
    for (String condition : List.of("drug", "placebo")) {
      for (String subject : List.of("kl", "mn")) {
        File file = write(form.formatted(condition, subject))[0].toFile();
        Struct eeg = Mat5.readFromFile(file).getStruct("EEG");
        Files.delete(file.toPath());
        Mat5.writeToFile(
            Mat5.newMatFile()
                .addArray(
                    "EEG",
                    eeg.set("subject", Mat5.newString(subject))
                        .set("condition", Mat5.newString(condition))
                        .set("session", Mat5.newScalar(2))),
            file);
      }
    }
    TrialTable trials =
        Oddball.trials(folder, Oddball.settings("", 0, "condition"), "drug;placebo", log);
    assertThat(trials.groups(TrialTable.SUBJECT)).containsOnlyKeys("kl", "mn");
    assertThat(trials.column(TrialTable.SESSION)).containsOnly("2");
    assertThat(trials.labels()).hasSize(80).filteredOn("drug"::equals).hasSize(40);
  }

  private void edf(String name, String patient) throws IOException {
    Samples.overwrite(Oddball.edf(folder.resolve(name), Oddball.channels()), 8, patient);
  }

  @Test
  void aPatientCodeCountsWhereTheNamesBearItOut() throws IOException {
    edf("a_kl.edf", "kl F X X");
    edf("b_kl.edf", "kl F X X");
    edf("a_mn.edf", "mn M X X");
    assertThat(find(folder)).extracting(Source::subject).containsExactly("kl", "mn", "kl");
  }

  @Test
  void aNameThatWasLeftInTheRecorderJoinsNobody() throws IOException {
    edf("anna.edf", "P01 X X X");
    edf("ben.edf", "P01 X X X");
    edf("cleo.edf", "P03 X X X");
    edf("dan.edf", "X X X X");
    assertThat(find(folder))
        .extracting(Source::subject)
        .containsExactly("anna", "ben", "cleo", "dan");
    assertThat(log.warnings()).singleElement().asString().contains("P01, P03", "--subject-pattern");
  }

  @ParameterizedTest
  @CsvSource({"session,pre,post", "task,a,b", "subject,01,02", "run,1,2", "acq,dry,wet"})
  void whateverIsKnownOfAFileCanBeItsClass(String column, String first, String second) {
    Oddball.write(
        Oddball.recording(1, Event.lasting(7.1, "BAD_blink", 0.1)),
        folder.resolve("sub-01_ses-pre_task-a_acq-dry_run-1_eeg.npz"));
    write("sub-02_ses-post_task-b_acq-wet_run-2_eeg.npz");
    List<String> labels =
        Oddball.trials(folder, Oddball.settings("", 0, column), first + ";" + second, log).labels();
    assertThat(labels).hasSize(39).filteredOn(second::equals).hasSize(20);
  }

  @Test
  void epochsTooTakeTheirSessionAsTheirClassWhateverTheirEventCodes() {
    Signals epochs = Formats.read(Samples.path("epochs.set"), ReadSettings.DEFAULT, Progress.NONE);
    Stream.of(1, 2)
        .forEach(
            session -> Oddball.write(epochs, folder.resolve("sub-01_ses-" + session + "_eeg.npz")));
    assertThat(Oddball.trials(folder, Oddball.settings("", 0, "session"), "1;2", log).labels())
        .containsExactly("1", "1", "1", "2", "2", "2");
  }
}
