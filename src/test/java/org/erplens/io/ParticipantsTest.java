package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.runtime.MessageLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParticipantsTest {
  @TempDir Path folder;

  private final MessageLog log = new MessageLog(Progress.NONE);

  private void epochs(String name, String... subjects) {
    List<Map<String, String>> rows =
        Arrays.stream(subjects).map(who -> Map.of("label", "a", "subject", who)).toList();
    Formats.write(
        new Epochs(
            rows.stream().map(row -> new float[] {1, -5, 9, 3}).toList(),
            new TimeAxis(0, 100, 4),
            List.of(Channel.named("Pz")),
            TrialTable.ofRows(rows, List.of()),
            List.of()),
        folder.resolve(name),
        Progress.NONE);
  }

  private TrialTable table(String pattern, Optional<Path> given) {
    return TrialTable.join(
        Sources.find(List.of(folder), ReadSettings.DEFAULT, pattern, given, log).stream()
            .map(source -> ((Trials) source.read(log)).table())
            .toList());
  }

  @Test
  void eachTrialOfAFileWithSeveralPeopleGetsItsOwnRow() throws IOException {
    epochs("all.npz", "01", "02", "03");
    Files.writeString(
        folder.resolve("participants.tsv"),
        "Subject;group;age\n2;control;31,5\nsub-01;patient;60\n");
    TrialTable table = table("", Optional.empty());
    assertThat(table.column("group")).containsExactly("patient", "control", "");
    assertThat(table.column("age")).containsExactly("60", "31.5", "");
    assertThat(log.warnings()).anyMatch(text -> text.contains("has no row for 03"));
  }

  @Test
  void namedGroupsAndARowForEachSessionGiveColumns() throws IOException {
    epochs("patient/S1_pre.npz", "");
    epochs("patient/S1_post.npz", "");
    Files.writeString(
        folder.resolve("participants.tsv"),
        "participant_id\tsession\tdrug\nS1\tpre\tplacebo\nS1\tpost\tactive\n");
    TrialTable table = table("(?<group>\\w+)/(S\\d)_(?P<session>[a-z]+)", Optional.empty());
    assertThat(table.subjects()).containsExactly("S1", "S1");
    assertThat(table.column("session")).containsExactly("post", "pre");
    assertThat(table.column("drug")).containsExactly("active", "placebo");
    assertThat(table.column("group")).containsExactly("patient", "patient");
  }

  @Test
  void theSessionsTableOfBidsGivesColumns() throws IOException {
    epochs("sub-01/ses-1/eeg/sub-01_ses-1_eeg.npz", "");
    epochs("sub-01/ses-2/eeg/sub-01_ses-2_eeg.npz", "");
    Files.writeString(
        folder.resolve("sub-01/sub-01_sessions.tsv"), "session_id\tdose\nses-2\t20\nses-1\t0\n");
    assertThat(table("", Optional.empty()).column("dose")).containsExactly("0", "20");
  }

  @Test
  void conflictingRowsAreNamedAndNeitherIsUsed() throws IOException {
    epochs("s1.npz", "");
    Path file = folder.resolve("participants.tsv");
    Files.writeString(file, "participant_id\tgroup\tage\ns1\ta\t20\ns1\tb\t20\n");
    assertThat(table("", Optional.empty()).columns()).containsKey("age").doesNotContainKey("group");
    assertThat(log.warnings()).anyMatch(text -> text.contains("line 3 repeats s1"));
    assertThatThrownBy(() -> table("", Optional.of(file)))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("'group' has both 'a' and 'b'");
  }
}
