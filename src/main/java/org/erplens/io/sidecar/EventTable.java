package org.erplens.io.sidecar;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.erplens.data.BadSpans;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialLabels;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Origin;
import org.erplens.io.text.TextTable;
import org.erplens.util.Text;

/** A table of events: BIDS's events.tsv, or any table with onsets and labels. */
public final class EventTable {
  private static final double SAME_SECONDS = 0.03;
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
    "stim(ulus)?",
    "identifier",
    "ecode",
    "marker[ _]value"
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

  /**
   * The recording with the table's events in place of its own.
   *
   * @param onsetColumn the heading that the user named, or empty text
   */
  public static Recording apply(
      Path file, Recording recording, Origin origin, String onsetColumn, Progress progress) {
    List<Event> events = new ArrayList<>();
    List<Integer> gaps = new ArrayList<>(recording.gaps());
    List<Event> rows =
        read(
            file,
            recording.rateHz(),
            recording.time().durationSeconds(),
            origin,
            onsetColumn,
            progress);
    for (Event row : rows) {
      if (isBoundary(row)) {
        gaps.add((int) Math.ceil(row.onsetSeconds() * recording.rateHz() - 1e-3));
      } else if (!Double.isNaN(row.onsetSeconds())) {
        events.add(row);
      }
    }
    long missing = rows.stream().filter(row -> Double.isNaN(row.onsetSeconds())).count();
    if (missing > 0) {
      progress.warn(
          Text.count(missing, "row")
              + " of "
              + FileNames.name(file)
              + " had no onset and gave no event.");
    } else if (rows.isEmpty() && !recording.events().isEmpty()) {
      progress.warn(
          FileNames.name(file)
              + " has no rows, and so leaves it without its own "
              + Text.count(recording.events().size(), "event")
              + ".");
    }
    warnOfShift(file, events, recording.events(), progress);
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

  /**
   * The trials labelled by the table, whose onsets count through the trials laid end to end, as in
   * BIDS. Else it must have a row for each trial. Empty if it fits in neither way.
   */
  public static Optional<Trials> label(
      Path file, Trials trials, String onsetColumn, Progress progress) {
    TimeAxis time = trials.time();
    double each = time.samples() / time.rateHz();
    // The rows may be timed by the recording that the trials were cut from, so no span is
    // implausible.
    List<Event> events =
        read(file, time.rateHz(), Double.NaN, Origin.UNKNOWN, onsetColumn, progress).stream()
            .filter(event -> !isBoundary(event))
            .toList();
    Map<Long, List<Event>> atZero =
        events.stream()
            .filter(
                event ->
                    Math.abs(Math.IEEEremainder(event.onsetSeconds() + time.startSeconds(), each))
                            * time.rateHz()
                        < 1.5)
            .collect(
                Collectors.groupingBy(
                    event -> Math.round((event.onsetSeconds() + time.startSeconds()) / each)));
    boolean byTime = LongStream.range(0, trials.count()).allMatch(atZero::containsKey);
    if (!byTime && events.size() != trials.count()) {
      return Optional.empty();
    }
    List<Map<String, String>> rows = new ArrayList<>();
    for (int trial = 0; trial < trials.count(); trial++) {
      Map<String, String> row = new LinkedHashMap<>();
      (byTime ? atZero.getOrDefault((long) trial, List.of()) : List.of(events.get(trial)))
          .forEach(event -> TrialLabels.add(row, event.label(), event.columns()));
      for (Map.Entry<String, List<String>> column : trials.table().columns().entrySet()) {
        row.putIfAbsent(
            column.getKey().equals(TrialTable.LABEL) ? "event" : column.getKey(),
            column.getValue().get(trial));
      }
      rows.add(row);
    }
    return Optional.of(trials.withTable(TrialTable.ofRows(rows, List.of())));
  }

  /** An event for each row, with NaN for an onset that is missing. */
  private static List<Event> read(
      Path file,
      double rateHz,
      double durationSeconds,
      Origin origin,
      String wanted,
      Progress progress) {
    try {
      EventFiles.Listed listed =
          EventFiles.read(
              file,
              wanted.isEmpty() ? Onsets.HEADINGS : List.of(Pattern.quote(Text.lower(wanted))),
              rateHz,
              progress);
      int column = Onsets.columnOf(listed.table(), wanted);
      return events(
          listed.table(),
          column,
          new Onsets(listed.table(), column, rateHz, durationSeconds, origin, progress)
              .seconds(listed.fromAcquisition()),
          progress);
    } catch (IOException failure) {
      throw UserError.io(file, failure);
    } catch (UserError error) {
      throw error.at(file.toString());
    }
  }

  private static boolean isBoundary(Event event) {
    return event.label().matches("((BAD|EDGE) )?boundary|New Segment/?")
        || "boundary".equals(event.columns().get("value"));
  }

  private static List<Event> events(
      TextTable table, int onsetColumn, double[] onsets, Progress progress) {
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
    for (int row = 0; row < onsets.length; row++) {
      String label = labelColumn < 0 ? "event" : cells.get(labelColumn).get(row);
      label = label.isEmpty() ? values.get(row) : label;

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
    return events;
  }

  /** The columns, with those renamed that would overwrite a standard one of the trial table. */
  public static Map<String, String> withoutClashes(Map<String, String> columns) {
    Map<String, String> safe = new LinkedHashMap<>();
    columns.forEach(
        (name, cell) ->
            safe.put(TrialTable.STANDARD.contains(name) ? "event_" + name : name, cell));
    return safe;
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

  /**
   * The recording's own markers are the surest witness of a table that counts from another moment.
   */
  private static void warnOfShift(
      Path file, List<Event> table, List<Event> own, Progress progress) {
    double[] listed = table.stream().mapToDouble(Event::onsetSeconds).sorted().toArray();
    double[] marked = own.stream().mapToDouble(Event::onsetSeconds).toArray();
    long unshifted = matches(listed, marked, 0);
    if (listed.length < 10 || 2 * unshifted > listed.length) {
      return;
    }
    Arrays.stream(marked)
        .limit(20)
        .map(onset -> onset - listed[0])
        .boxed()
        .max(Comparator.comparingLong(shift -> matches(listed, marked, shift)))
        .filter(
            shift -> Math.abs(shift) > 0.1 && matches(listed, marked, shift) >= 0.9 * listed.length)
        .ifPresent(
            shift ->
                progress.warn(
                    "The onsets in "
                        + FileNames.name(file)
                        + " match the recording's own markers only when moved by "
                        + Text.fixed(shift, 3)
                        + " s. If the table counts from another moment, give --event-shift "
                        + Text.fixed(shift, 3)
                        + "."));
  }

  private static long matches(double[] listed, double[] marked, double shift) {
    return Arrays.stream(listed)
        .filter(
            onset -> {
              int found = Arrays.binarySearch(marked, onset + shift - SAME_SECONDS);
              int next = found >= 0 ? found : -found - 1;
              return next < marked.length && marked[next] <= onset + shift + SAME_SECONDS;
            })
        .count();
  }
}
