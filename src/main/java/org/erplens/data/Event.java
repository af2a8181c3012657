package org.erplens.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.erplens.util.Text;

/**
 * A marker in a recording.
 *
 * @param onsetSeconds seconds of stored samples from the first one; a gap takes no time
 * @param columns whatever else is known of it, such as a flash code; these reach the trial table.
 *     One that lasts has its seconds in {@code duration}.
 */
@Api
public record Event(double onsetSeconds, String label, Map<String, String> columns) {
  /** The column in which a person overrules rejection, by {@link #KEEP} or {@link #DROP}. */
  @Internal public static final String REVIEW = "reviewed";

  @Internal public static final String KEEP = "keep";
  @Internal public static final String DROP = "drop";

  private static final String DURATION = "duration";

  /** Copies the columns. */
  public Event {
    columns =
        columns.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(columns));
  }

  /** An event with no further columns. */
  public Event(double onsetSeconds, String label) {
    this(onsetSeconds, label, Map.of());
  }

  /** An event with the column {@code duration}, unless it takes no time. */
  @Internal
  public static Event lasting(double onsetSeconds, String label, double durationSeconds) {
    return new Event(
        onsetSeconds,
        label,
        durationSeconds > 0 ? Map.of(DURATION, Text.exact(durationSeconds)) : Map.of());
  }

  /** This event with a column added or replaced. */
  @Internal
  public Event with(String column, String cell) {
    Map<String, String> more = new LinkedHashMap<>(columns);
    more.put(column, cell);
    return new Event(onsetSeconds, label, more);
  }

  /** The cells of this event's trial in a trial table. */
  @Internal
  public Map<String, String> row() {
    Map<String, String> row = new LinkedHashMap<>(columns);
    row.put(TrialTable.LABEL, label);
    row.put(TrialTable.ONSET, Text.exact(Math.rint(onsetSeconds * 1e9) / 1e9));
    return row;
  }

  /** The column {@code duration}, or 0. */
  @Internal
  public double durationSeconds() {
    double seconds = Text.parse(columns.getOrDefault(DURATION, ""));
    return seconds > 0 ? seconds : 0;
  }
}
