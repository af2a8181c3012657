package org.erplens.io.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.RecordedReference;
import org.erplens.data.Recording;
import org.erplens.data.UserError;
import org.erplens.io.Json;
import org.erplens.io.WholeFile;
import org.erplens.io.brainvision.BrainVisionWriter;
import org.erplens.io.parse.Units;
import org.erplens.runtime.Version;
import org.erplens.util.Text;

/** Writes recordings as a BIDS data set, with their samples in BrainVision's format. */
public final class BidsWriter {
  private static final String UNKNOWN = "n/a";

  private BidsWriter() {}

  /**
   * Writes the files at the root.
   *
   * @param participants the columns of each subject, by its label without {@code sub-}
   * @param meanings what each column of participants or events that BIDS does not define means
   * @param foreign the names of files at the root that are no part of BIDS
   */
  public static void describe(
      Path root,
      String name,
      Map<String, Map<String, String>> participants,
      Map<String, String> meanings,
      List<String> foreign) {
    Map<String, Object> description = new LinkedHashMap<>();
    description.put("Name", name);
    description.put("BIDSVersion", "1.8.0");
    description.put("DatasetType", "raw");
    description.put(
        "GeneratedBy",
        List.of(new TreeMap<>(Map.of("Name", "ERP Lens", "Version", Version.NUMBER))));
    WholeFile.writeText(root.resolve("dataset_description.json"), Json.text(description));
    writeParticipants(root, participants);
    Map<String, Map<String, Map<String, String>>> dictionaries = new TreeMap<>();
    meanings.forEach(
        (column, meaning) ->
            dictionaries
                .computeIfAbsent(
                    participants.values().stream().anyMatch(row -> row.containsKey(column))
                        ? "participants.json"
                        : "events.json",
                    file -> new TreeMap<>())
                .put(column, Map.of("Description", meaning)));
    dictionaries.forEach(
        (file, columns) -> WholeFile.writeText(root.resolve(file), Json.text(columns)));
    WholeFile.writeText(root.resolve(".bidsignore"), String.join("\n", foreign) + "\n");
    WholeFile.writeText(
        root.resolve("README"),
        name
            + ", written by ERP Lens "
            + Version.NUMBER
            + ".\n\nThe recordings are in BrainVision's format. The tables beside each list its events and its channels, and the JSON files at the top say what their columns mean.\n");
  }

  /** Writes participants.tsv, given the columns of each subject. */
  public static void writeParticipants(Path root, Map<String, Map<String, String>> participants) {
    List<Map<String, String>> rows = new ArrayList<>();
    participants.forEach(
        (subject, columns) -> rows.add(row(columns, "participant_id", "sub-" + label(subject))));
    writeTable(root.resolve("participants.tsv"), rows, "participant_id");
  }

  /** Writes a recording with its sidecars, and returns its file. The session may be empty. */
  public static Path write(
      Path root,
      String subject,
      String session,
      String task,
      Recording recording,
      Progress progress) {
    String sub = "sub-" + label(subject);
    String ses = session.isEmpty() ? "" : "ses-" + label(session);
    Path folder = root.resolve(sub).resolve(ses).resolve("eeg");
    String stem = sub + (ses.isEmpty() ? "" : "_" + ses) + "_task-" + label(task);
    Path file = folder.resolve(stem + "_eeg.vhdr");
    BrainVisionWriter.writeRecording(recording, file, progress);
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("TaskName", task);
    settings.put("SamplingFrequency", recording.rateHz());
    settings.put("RecordingDuration", recording.time().durationSeconds());
    settings.put("RecordingType", recording.gaps().isEmpty() ? "continuous" : "discontinuous");
    Stream.of("EEGReference", "PowerLineFrequency", "SoftwareFilters")
        .forEach(key -> settings.put(key, UNKNOWN));
    RecordedReference.in(recording.history())
        .ifPresent(stated -> settings.put("EEGReference", stated));
    WholeFile.writeText(folder.resolve(stem + "_eeg.json"), Json.text(settings));
    writeTable(
        folder.resolve(stem + "_events.tsv"),
        recording.events().stream().map(BidsWriter::row).toList(),
        "onset",
        "duration",
        "trial_type");
    writeTable(
        folder.resolve(stem + "_channels.tsv"),
        recording.channels().stream().map(BidsWriter::row).toList(),
        "name",
        "type",
        "units",
        "status");
    return file;
  }

  private static Map<String, String> row(Event event) {
    return row(
        row(event.columns(), "trial_type", event.label()),
        "onset",
        Text.exact(event.onsetSeconds()));
  }

  private static Map<String, String> row(Channel channel) {
    return Map.of(
        "name", channel.name(),
        "type", channel.type() == ChannelType.TRIGGER ? "TRIG" : channel.type().name(),
        "units", Units.isVoltage(channel) ? "µV" : UNKNOWN,
        "status", channel.bad() ? "bad" : "good");
  }

  private static Map<String, String> row(Map<String, String> columns, String heading, String cell) {
    Map<String, String> row = new LinkedHashMap<>(columns);
    row.put(heading, cell);
    return row;
  }

  private static void writeTable(Path file, List<Map<String, String>> rows, String... leading) {
    List<String> headings =
        Stream.concat(Stream.of(leading), rows.stream().flatMap(row -> row.keySet().stream()))
            .distinct()
            .toList();
    StringBuilder text = new StringBuilder(line(headings.stream()));
    rows.forEach(
        row -> text.append(line(headings.stream().map(heading -> row.getOrDefault(heading, "")))));
    WholeFile.writeText(file, text.toString());
  }

  private static String line(Stream<String> cells) {
    return cells
        .map(
            cell ->
                cell.isEmpty()
                    ? UNKNOWN
                    : cell.matches("[^\"\t\r\n]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"')
        .collect(Collectors.joining("\t", "", "\n"));
  }

  /** BIDS allows letters and digits only, which also keeps a name from choosing a path. */
  private static String label(String name) {
    String label = name.replaceFirst("^sub-", "").replaceAll("[^A-Za-z0-9]", "");
    if (label.isEmpty()) {
      throw UserError.of(
          "'" + name + "' cannot be part of a BIDS name.", "Use letters and digits.");
    }
    return label;
  }
}
