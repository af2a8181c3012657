package org.erplens.io.sidecar;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.fif.FifEvents;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.TextFile;
import org.erplens.io.text.TextTable;
import org.erplens.util.Text;

/**
 * Brings the event files of MNE, ERPLAB and PsychoPy that are no plain tables into the form of one.
 */
final class EventFiles {
  /**
   * A table of events.
   *
   * @param fromAcquisition whether it counts as MNE does, from before the first sample of a cropped
   *     recording
   */
  record Listed(TextTable table, boolean fromAcquisition) {}

  private static final String NUMBER = "[-+]?\\d+(?:[.,]\\d*)?(?:[eE][-+]?\\d+)?";
  // Sample, in old files the time, the code before, and the code.
  private static final Pattern MNE_EVENT =
      Pattern.compile(
          "(?i)(\\d+(?:\\.\\d*e\\+\\d+)?)(?:\\s+"
              + NUMBER
              + ")?[\\s,;]+-?\\d+(?:\\.\\d*e\\+\\d+)?[\\s,;]+(-?\\d+(?:\\.\\d*e\\+\\d+)?)");

  // Item, epoch, code, label and onset; after two more times and the flags, whether it is enabled,
  // and its bins.
  private static final Pattern ERPLAB_EVENT =
      Pattern.compile(
          "\\d+\\s+\\d+\\s+(\\S+)\\s+(.*?)\\s+("
              + NUMBER
              + ")\\s+\\S+\\s+\\S+\\s+[01]+\\s+[01]+\\s+(-?\\d+)(?:\\s+\"?\\[([\\d\\s-]*)\\]\"?)?");
  private static final Pattern PSYCHOPY_ENTRY =
      Pattern.compile(
          "(" + NUMBER + ")\\s+(DATA|EXP|INFO|DEBUG|WARNING|ERROR|CRITICAL)\\b\\s*(.*)");

  private EventFiles() {}

  /** Reads any file of events. A plain table must have a column of one of these headings. */
  static Listed read(Path file, List<String> onsetHeadings, double rateHz, Progress progress)
      throws IOException {
    if (FileNames.endsWith(file, List.of(".fif", ".fif.gz"))) {
      List<List<String>> rows =
          FifEvents.read(file, rateHz, progress).stream()
              .map(
                  event ->
                      List.of(
                          Text.exact(event.onsetSeconds()),
                          Text.exact(event.durationSeconds()),
                          event.label()))
              .toList();
      return new Listed(TextTable.of(file, List.of("onset", "duration", "label"), rows), true);
    }
    List<String> all =
        TextFile.lines(file).stream()
            .map(line -> line.replaceAll("[\\u00a0\\x1a]", " ").strip())
            .toList();
    List<String> lines =
        all.stream().filter(line -> !line.isEmpty() && !line.startsWith("#")).toList();
    String first = lines.isEmpty() || lines.get(0).length() > 1000 ? "" : lines.get(0);
    // MNE writes the headings of its annotations as a comment.
    TextTable annotations = TextTable.find(file, List.of("#\\s*onset")).orElse(null);
    if (annotations != null) {
      List<String> headings =
          annotations.headings().stream()
              .map(heading -> heading.replaceFirst("^#\\s*", ""))
              .toList();
      return new Listed(
          new TextTable(
              file, headings, annotations.rows(), annotations.lines(), annotations.dialect()),
          true);
    } else if (all.stream().anyMatch(line -> line.matches("(?i)#\\s*item\\s+bepoch\\s+ecode.*"))) {
      return new Listed(erplab(file, lines, progress), false);
    } else if (PSYCHOPY_ENTRY.matcher(first).matches()) {
      return new Listed(
          table(
              file,
              lines.stream().filter(PSYCHOPY_ENTRY.asMatchPredicate()).toList(),
              PSYCHOPY_ENTRY,
              List.of(Onsets.PSYCHOPY_LOG, "label", "level"),
              line -> List.of(line.group(1), line.group(3), line.group(2))),
          false);
    } else if (MNE_EVENT.matcher(first).matches()) {
      TextTable table =
          table(
              file,
              lines,
              MNE_EVENT,
              List.of("sample", "label"),
              line -> List.of(line.group(1), Text.exact(Text.parse(line.group(2)))));
      // MNE-C starts the list with a row of code 0 that tells the first sample.
      return new Listed(
          TextTable.of(
              file,
              table.headings(),
              table.rows().stream().filter(row -> !row.get(1).equals("0")).toList()),
          true);
    }
    TextTable table = TextTable.find(file, onsetHeadings).orElse(null);
    return new Listed(table == null ? TextTable.read(file) : table, false);
  }

  private static TextTable erplab(Path file, List<String> lines, Progress progress) {
    TextTable table =
        table(
            file,
            lines.stream().filter(line -> !line.matches("(?i)bin\\s+\\d+,.*")).toList(),
            ERPLAB_EVENT,
            List.of("onset", "label", "value", "binlabel", "enable"),
            line -> {
              String label = line.group(2).replace("\"", "").strip();
              String bins =
                  Objects.requireNonNullElse(line.group(5), "")
                      .replace("-1", "")
                      .strip()
                      .replaceAll("\\s+", ",");
              return List.of(
                  line.group(3),
                  line.group(1).equals("-99")
                      ? "boundary"
                      : label.isEmpty() ? line.group(1) : label,
                  line.group(1),
                  bins.isEmpty() ? "" : "B" + bins + "(" + line.group(1) + ")",
                  line.group(4));
            });
    List<List<String>> enabled =
        table.rows().stream()
            .filter(row -> row.get(4).equals("1") || row.get(1).equals("boundary"))
            .map(row -> row.subList(0, 4))
            .toList();
    if (enabled.size() < table.rows().size()) {
      progress.warn(
          "Left out "
              + Text.count(table.rows().size() - enabled.size(), "event")
              + " that "
              + FileNames.name(file)
              + " marks as not enabled.");
    }
    return TextTable.of(file, table.headings().subList(0, 4), enabled);
  }

  private static TextTable table(
      Path file,
      List<String> lines,
      Pattern form,
      List<String> headings,
      Function<Matcher, List<String>> cells) {
    Limits.checkEvents(lines.size());
    List<List<String>> rows = new ArrayList<>();
    for (String line : lines) {
      Matcher parts = form.matcher(line);
      if (line.length() > 10_000 || !parts.matches()) {
        throw UserError.of(
            "The line " + Faults.quote(line) + " is no event of the form that the others have.",
            "Correct or remove it.");
      }
      rows.add(cells.apply(parts));
    }
    return TextTable.of(file, headings, rows);
  }
}
