package org.erplens.signal.events;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
    Interval window = settings.epoching().windowSeconds();
    Interval baseline = Objects.requireNonNullElse(settings.epoching().baselineSeconds(), window);
    // Times that are equal but for rounding only touch, and FIF rounds them to single precision.
    double slack = 0.25 / raw.rateHz();
    double shift = settings.cleaning().eventShiftSeconds();
    double from = shift + Math.min(window.from(), baseline.from()) + slack;
    double to = shift + Math.max(window.to(), baseline.to()) - slack;
    List<Event> events = new ArrayList<>();
    int next = 0;
    double badUntil = Double.NEGATIVE_INFINITY;
    for (Event event : labelled.events()) {
      for (;
          next < spans.size() && spans.get(next).onsetSeconds() < event.onsetSeconds() + to;
          next++) {
        badUntil =
            Math.max(badUntil, spans.get(next).onsetSeconds() + spans.get(next).durationSeconds());
      }
      events.add(
          badUntil > event.onsetSeconds() + from
              ? Rejection.mark(event, "in a stretch marked as bad")
              : event);
    }
    return labelled.withEvents(events).withStep(STEP);
  }
}
