package org.erplens.data;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Events that mark a stretch as unusable, and are no stimuli: MNE's BAD_ annotations and
 * BrainVision's Bad Interval markers, in whatever format they have come to be.
 */
public final class BadSpans {
  // A stimulus may well be called "bad", so in lower case it takes a suffix and a duration.
  private static final Pattern PLAIN = Pattern.compile("(.*/)?BAD([ _].*)?");
  private static final Pattern IF_LASTING = Pattern.compile("(?i)bad[ _].*");

  private BadSpans() {}

  public static boolean isBad(Event event) {
    return PLAIN.matcher(event.label()).matches()
        || (IF_LASTING.matcher(event.label()).matches() && event.durationSeconds() > 0);
  }

  /** Whether it is a bad span, or a recorder's mark of where the samples were joined. */
  public static boolean isRemark(Event event) {
    return isBad(event)
        || event.label().matches("(?i)edge([ _]boundary)?|epoc|(New Segment|DC Correction)(/.*)?");
  }

  /** The recording with other events, and still with its bad spans unless those bring their own. */
  public static Recording keptWith(List<Event> events, Recording recording) {
    return recording.withEvents(
        events.stream().anyMatch(BadSpans::isBad)
            ? events
            : Stream.concat(events.stream(), recording.events().stream().filter(BadSpans::isBad))
                .toList());
  }
}
