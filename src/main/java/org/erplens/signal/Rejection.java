package org.erplens.signal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.signal.events.Responses;
import org.jspecify.annotations.Nullable;

/**
 * Which trials are dropped as artifacts.
 *
 * @param thresholdMicrovolts the largest size allowed on any EEG channel, or 0 for no limit
 * @param faster whether the outliers by FASTER's three measures are dropped
 * @param fasterWindowSeconds the stretch that FASTER judges, if not the trial's window
 * @param eogMicrovolts the largest size allowed on any EOG channel, or 0 for no limit
 */
public record Rejection(
    double thresholdMicrovolts,
    boolean faster,
    @Nullable Interval fasterWindowSeconds,
    double eogMicrovolts) {
  public static final Rejection NONE = new Rejection(0, false, null);

  private static final String COLUMN = "rejected_because";

  /** What no person can overrule, since there is nothing to cut. */
  private static final Set<String> FINAL =
      Set.of(Epocher.SPANS_GAP, Dropouts.MISSING, Responses.UNANSWERED);

  public Rejection(
      double thresholdMicrovolts, boolean faster, @Nullable Interval fasterWindowSeconds) {
    this(thresholdMicrovolts, faster, fasterWindowSeconds, 0);
  }

  public boolean hasThreshold() {
    return thresholdMicrovolts > 0 || eogMicrovolts > 0;
  }

  /** The event, marked so that it gives no trial. The first reason stays. */
  public static Event mark(Event event, String reason) {
    Map<String, String> columns = new LinkedHashMap<>(event.columns());
    columns.putIfAbsent(COLUMN, reason);
    return new Event(event.onsetSeconds(), event.label(), columns);
  }

  /** Why the event gives no trial. A person's decision wins where it can. */
  static Optional<String> reason(Event event) {
    String review = event.columns().getOrDefault(Event.REVIEW, "");
    return review.equals(Event.DROP)
        ? Optional.of("dropped by hand")
        : automaticReason(event)
            .filter(reason -> !review.equals(Event.KEEP) || FINAL.contains(reason));
  }

  /** Why rejection marked the event, if it did. */
  public static Optional<String> automaticReason(Event event) {
    return Optional.ofNullable(event.columns().get(COLUMN));
  }
}
