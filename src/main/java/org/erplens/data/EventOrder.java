package org.erplens.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.erplens.util.Text;

/** Tells each event which stimuli came before and after it. */
public final class EventOrder {
  /** The columns: the two stimuli, and the seconds to each. */
  public static final List<String> COLUMNS =
      List.of("previous", "next", "previous_seconds", "next_seconds");

  /** How files name a key press. */
  public static final Pattern RESPONSE =
      Pattern.compile(
          "(?i)((participant|subject)[ _-]?)?(responses?|resp|button([ _-]?press)?|key[ _-]?press)([/_ -].*)?");

  /** Where a table may say what sort of event a code belongs to. */
  public static final List<String> SORTS = List.of("trial_type", "event_type", "type", "code");

  private static final Pattern NUMBERED_KEY = Pattern.compile("(?i)(r|key|button)[ _]*\\d+");
  private static final Pattern NO_PRESS =
      Pattern.compile("(?i).*(cue|prompt|screen|window|start|end|off|release|none|miss).*");

  private EventOrder() {}

  /** The label that the file gave an event, even if another column has taken its place. */
  public static String ownLabel(Event event) {
    return event.columns().getOrDefault("event", event.label());
  }

  /** Whether an event's name, or the sort that its table gives it, says that a key was pressed. */
  public static boolean isNamedAsKey(Event event) {
    String label = ownLabel(event);
    return !NO_PRESS.matcher(label).matches()
        && (NUMBERED_KEY.matcher(label).matches()
            || Stream.concat(
                    Stream.of(label),
                    SORTS.stream().map(column -> event.columns().getOrDefault(column, "")))
                .anyMatch(RESPONSE.asMatchPredicate()));
  }

  /**
   * The recording's events with the {@link #COLUMNS}, where all but keys and bad spans count as
   * stimuli.
   */
  public static Recording described(Recording recording) {
    List<Event> stimuli =
        recording.events().stream()
            .filter(event -> !BadSpans.isRemark(event) && !isNamedAsKey(event))
            .toList();
    return recording.withEvents(described(recording.events(), stimuli, recording));
  }

  /** The events with those of the {@link #COLUMNS} that they lack. None looks across a gap. */
  public static List<Event> described(
      List<Event> events, List<Event> stimuli, Recording recording) {
    NavigableMap<Double, String> labels = new TreeMap<>();
    stimuli.forEach(stimulus -> labels.putIfAbsent(stimulus.onsetSeconds(), stimulus.label()));
    NavigableSet<Double> gaps = new TreeSet<>();
    recording.gaps().forEach(gap -> gaps.add((gap - 0.5) / recording.rateHz()));
    List<Event> described = new ArrayList<>();
    for (Event event : events) {
      double onset = event.onsetSeconds();
      Map<String, String> columns = new LinkedHashMap<>(event.columns());
      for (int side = 0; side < 2; side++) {
        Map.Entry<Double, String> other =
            side == 0 ? labels.lowerEntry(onset) : labels.higherEntry(onset);
        double at = other == null ? onset : other.getKey();
        boolean known = gaps.subSet(Math.min(at, onset), Math.max(at, onset)).isEmpty();
        columns.putIfAbsent(COLUMNS.get(side), other != null && known ? other.getValue() : "");
        columns.putIfAbsent(
            COLUMNS.get(side + 2), other != null && known ? Text.number(Math.abs(at - onset)) : "");
      }
      described.add(new Event(onset, event.label(), columns));
    }
    return described;
  }
}
