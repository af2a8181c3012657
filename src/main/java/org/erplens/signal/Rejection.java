package org.erplens.signal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.jspecify.annotations.Nullable;

/**
 * Which trials are dropped as artifacts.
 *
 * @param thresholdMicrovolts the largest size allowed on any EEG channel, or 0 for no limit
 * @param faster whether the outliers by FASTER's three measures are dropped
 * @param fasterWindowSeconds the stretch that FASTER judges, if not the trial's window
 */
public record Rejection(
    double thresholdMicrovolts, boolean faster, @Nullable Interval fasterWindowSeconds) {
  public static final Rejection NONE = new Rejection(0, false, null);

  private static final String COLUMN = "rejected_because";

  /** The event, marked so that it gives no trial. The first reason stays. */
  public static Event mark(Event event, String reason) {
    Map<String, String> columns = new LinkedHashMap<>(event.columns());
    columns.putIfAbsent(COLUMN, reason);
    return new Event(event.onsetSeconds(), event.label(), columns);
  }

  /** Why the event gives no trial. A person's decision wins, but cannot bridge a gap. */
  static Optional<String> reason(Event event) {
    String review = event.columns().getOrDefault(Event.REVIEW, "");
    return review.equals(Event.DROP)
        ? Optional.of("dropped by hand")
        : automaticReason(event)
            .filter(reason -> !review.equals(Event.KEEP) || reason.equals(Epocher.SPANS_GAP));
  }

  /** Why rejection marked the event, if it did. */
  public static Optional<String> automaticReason(Event event) {
    return Optional.ofNullable(event.columns().get(COLUMN));
  }
}
