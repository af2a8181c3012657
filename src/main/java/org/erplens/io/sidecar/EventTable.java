package org.erplens.io.sidecar;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.BadSpans;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.text.TextTable;
import org.erplens.util.Text;

/** A table of events: BIDS's events.tsv, or any table with onsets and labels. */
public final class EventTable {
  private static final String SECONDS =
      "(onsets?|time|times|start)([ _]?[(\\[]?(s|sec|seconds)[)\\]]?)?";
  private static final String MILLISECONDS =
      "(onsets?|time|times|start|latency)[ _]?[(\\[]?(ms|msec|milliseconds)[)\\]]?";
  private static final String SAMPLES = "samples?([ _]?(index|number))?";
  private static final String[] LABELS = {
    "trial[ _]type",
    "labels?",
    "(event[ _]?)?type",
    "value",
    "events?([ _]?(id|code|name))?",
    "description",
    "markers?",
    "code",
    "trig(ger)?",
    "condition",
    "class",
    "stim(ulus)?"
  };
  // Such types say nothing about which stimulus it was.
  private static final String VAGUE =
      "(?i)|stimulus|response|status|trigger|event|marker|comment|new segment|boundary";

  private EventTable() {}

  /** The table beside a recording that is named after it, as run1_events.csv is after run1.edf. */
  public static Optional<Path> beside(Path file) throws IOException {
    String stem = FileNames.stem(file);
    return FileNames.beside(
        file,
        Stream.of("_", ".", "-")
            .flatMap(
                joint ->
                    Stream.of("tsv", "csv", "txt").map(ending -> stem + joint + "events." + ending))
            .toArray(String[]::new));
  }

  /** The recording with the table's events in place of its own. */
  public static Recording apply(Path file, Recording recording, Progress progress) {
    TextTable table = TextTable.read(file, "onset", SECONDS, MILLISECONDS, SAMPLES, "latency");
    int onsetColumn = table.indexOf("onset", SECONDS, MILLISECONDS, SAMPLES, "latency");
    double[] onsets = onsetsSeconds(table, onsetColumn, recording.rateHz(), progress);
    int labelColumn = labelColumn(table, onsetColumn);
    progress.note(
        labelColumn < 0
            ? "The events table has no column of labels; --label-column names one."
            : "The events are those of a table, labelled by its column "
                + Faults.quote(table.headings().get(labelColumn))
                + "; --label-column picks another.");
    List<List<String>> cells =
        IntStream.range(0, table.headings().size()).mapToObj(table::values).toList();
    List<String> values = table.column("value");
    List<Event> events = new ArrayList<>();
    List<Integer> gaps = new ArrayList<>(recording.gaps());
    for (int row = 0; row < onsets.length; row++) {
      String label = labelColumn < 0 ? "event" : cells.get(labelColumn).get(row);
      label = label.isEmpty() ? values.get(row) : label;
      if (label.matches("((BAD|EDGE) )?boundary|New Segment/?")
          || values.get(row).equals("boundary")) {
        gaps.add((int) Math.ceil(onsets[row] * recording.rateHz() - 1e-3));
      } else if (!Double.isNaN(onsets[row])) {
        Map<String, String> columns = new LinkedHashMap<>();
        for (int column = 0; column < cells.size(); column++) {
          String heading = table.headings().get(column);
          if (column != onsetColumn
              && !cells.get(column).get(row).isEmpty()
              && !heading.isEmpty()
              && !(column == labelColumn && heading.equalsIgnoreCase(TrialTable.LABEL))) {
            columns.put(heading, cells.get(column).get(row));
          }
        }
        events.add(new Event(onsets[row], label, withoutClashes(columns)));
      }
    }
    if (onsets.length == 0 && !recording.events().isEmpty()) {
      progress.warn(
          FileNames.name(file)
              + " has no rows, and so leaves it without its own "
              + Text.count(recording.events().size(), "event")
              + ".");
    }
    check(file, onsets, recording.time().durationSeconds(), progress);
    return BadSpans.keptWith(
        events,
        new Recording(
            recording.samples(),
            recording.rateHz(),
            recording.channels(),
            recording.events(),
            gaps,
            recording.history()));
  }

  /** The columns, with those renamed that would overwrite a standard one of the trial table. */
  public static Map<String, String> withoutClashes(Map<String, String> columns) {
    Map<String, String> safe = new LinkedHashMap<>();
    columns.forEach(
        (name, cell) ->
            safe.put(TrialTable.STANDARD.contains(name) ? "event_" + name : name, cell));
    return safe;
  }

  private static double[] onsetsSeconds(
      TextTable table, int column, double rateHz, Progress progress) {
    String heading = Text.lower(table.headings().get(column));
    DoubleStream numbers = Arrays.stream(table.numbers(column));
    if (heading.matches(MILLISECONDS)) {
      return numbers.map(milliseconds -> milliseconds / 1000).toArray();
    } else if (heading.matches(SECONDS)) {
      return numbers.toArray();
    }
    int first = heading.equals("latency") ? 1 : 0;
    progress.note(
        "The column '"
            + heading
            + "' of the events table was read as samples, counted from "
            + first
            + ".");
    return numbers.map(sample -> (sample - first) / rateHz).toArray();
  }

  private static int labelColumn(TextTable table, int onsetColumn) {
    List<Integer> named =
        Arrays.stream(LABELS).map(table::indexOf).filter(column -> column >= 0).toList();
    if (named.isEmpty()) {
      List<Integer> others =
          IntStream.range(0, table.headings().size())
              .filter(
                  column ->
                      column != onsetColumn
                          && !table.headings().get(column).matches("(?i)|duration|sample"))
              .boxed()
              .toList();
      return others.size() == 1 ? others.get(0) : -1;
    }
    return named.stream()
        .filter(column -> table.values(column).stream().anyMatch(cell -> !cell.matches(VAGUE)))
        .findFirst()
        .orElse(named.get(0));
  }

  private static void check(Path file, double[] onsets, double durationSeconds, Progress progress) {
    long missing = Arrays.stream(onsets).filter(Double::isNaN).count();
    long late = Arrays.stream(onsets).filter(onset -> onset > durationSeconds).count();
    if (missing > 0) {
      progress.warn(
          Text.count(missing, "row")
              + " of "
              + FileNames.name(file)
              + " had no onset and gave no event.");
    }
    if (late > 0 && 2 * late > onsets.length) {
      progress.warn(
          late
              + " of the "
              + Text.count(onsets.length, "onset")
              + " in "
              + FileNames.name(file)
              + " lie past the end of the recording, at "
              + Text.number(durationSeconds)
              + " s. If they are not seconds, head their column 'onset_ms' or 'sample'.");
    }
  }
}
