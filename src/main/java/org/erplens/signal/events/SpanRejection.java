package org.erplens.signal.events;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.erplens.data.BadSpans;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.data.Recording;
import org.erplens.data.Step;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Rejection;

/** Drops the trials that overlap a stretch which the file marks as bad, as MNE does. */
public final class SpanRejection {
  private static final Step STEP =
      new Step(
          "bad-spans",
          "Trials that overlapped a stretch that was marked as bad in the recording were dropped.");

  /** In the history of trials that were kept although the recording has such stretches. */
  public static final Step KEPT =
      new Step(
          "bad-spans-kept", "Trials that overlapped a stretch that was marked as bad were kept.");

  private SpanRejection() {}

  /** The stretches of a recording that are marked as bad. */
  public static List<Event> spans(Recording raw, ClassMap classes) {
    return raw.events().stream()
        .filter(event -> BadSpans.isBad(event) && isRemark(event, classes))
        .toList();
  }

  /** Whether an event only remarks on the recording. One that the user gave a class does not. */
  public static boolean isRemark(Event event, ClassMap classes) {
    return BadSpans.isRemark(event)
        && classes.literalClassOf(event.label()).isEmpty()
        && classes.literalClassOf(event.columns().getOrDefault("value", event.label())).isEmpty();
  }

  /**
   * Marks each event whose window or baseline overlaps a bad span.
   *
   * @param labelled has the events that are to give trials
   * @param raw the same recording with all its events
   */
  public static Recording apply(
      Recording labelled, Recording raw, TrialChoice choice, Preprocessing settings) {
    List<Event> spans = spans(raw, choice.classes());
    if (spans.isEmpty() || choice.keepsBadSpans()) {
      return spans.isEmpty() ? labelled : labelled.withStep(KEPT);
    }
    return overlapping(labelled, spans, settings, "in a stretch marked as bad").withStep(STEP);
  }

  /** Marks each event whose window or baseline overlaps one of the spans, which are in order. */
  public static Recording overlapping(
      Recording labelled, List<Event> spans, Preprocessing settings, String reason) {
    // For each onset, the latest end of the spans that have begun by then.
    NavigableMap<Double, Double> badUntil =
        new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY));
    spans.forEach(
        span ->
            badUntil.put(
                span.onsetSeconds(),
                Math.max(
                    badUntil.lastEntry().getValue(),
                    span.onsetSeconds() + span.durationSeconds())));
    // Times that are equal but for rounding only touch, and FIF rounds them to single precision.
    double slack = 0.25 / labelled.rateHz();
    Interval window = settings.epoching().windowSeconds();
    List<Event> events = new ArrayList<>();
    for (Event event : labelled.events()) {
      Interval baseline =
          Objects.requireNonNullElse(settings.epoching().at(event).baselineSeconds(), window);
      double onset = event.onsetSeconds() + settings.cleaning().eventShiftSeconds();
      double from = onset + Math.min(window.from(), baseline.from()) + slack;
      double to = onset + Math.max(window.to(), baseline.to()) - slack;
      events.add(badUntil.lowerEntry(to).getValue() > from ? Rejection.mark(event, reason) : event);
    }
    return labelled.withEvents(events);
  }
}
