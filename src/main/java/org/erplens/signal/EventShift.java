package org.erplens.signal;

import java.util.ArrayList;
import java.util.List;
import org.erplens.data.BadSpans;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Step;
import org.erplens.util.Text;

/** Moves events to make up for a known delay, such as a screen's. */
public final class EventShift {
  private EventShift() {}

  static Recording apply(Recording recording, double seconds) {
    if (seconds == 0) {
      return recording;
    }
    Segments segments = new Segments(recording);
    double rateHz = recording.rateHz();
    List<Event> events = new ArrayList<>();
    for (Event event : recording.events()) {
      // A bad span belongs to the samples, which stay where they are.
      Event moved =
          BadSpans.isBad(event)
              ? event
              : new Event(event.onsetSeconds() + seconds, event.label(), event.columns());
      boolean crosses =
          segments.at(event.onsetSeconds() * rateHz) != segments.at(moved.onsetSeconds() * rateHz);
      events.add(crosses ? Rejection.mark(moved, Epocher.SPANS_GAP) : moved);
    }
    return recording.withEvents(events).withStep(step(seconds));
  }

  /** Tells what becomes of a shift in data whose events were moved by {@code doneSeconds}. */
  public static void announceAfter(double seconds, double doneSeconds, Progress progress) {
    String already = "The events were already moved by " + Text.number(1000 * doneSeconds) + " ms";
    if (seconds != 0 && seconds == doneSeconds) {
      progress.note(already + ", and stay there.");
    } else if (seconds != 0 && doneSeconds != 0) {
      progress.warn(
          already
              + ", and are moved again by "
              + Text.number(1000 * seconds)
              + " ms. A model would repeat only this second shift. Leave out --event-shift, or give the raw recording and the whole shift.");
    } else if (Math.abs(seconds) >= 1) {
      progress.warn(
          "--event-shift is in seconds, so every event was moved by "
              + Text.number(seconds)
              + " s. If you meant milliseconds, give "
              + Text.number(seconds / 1000)
              + ".");
    }
  }

  static Step step(double seconds) {
    return new Step(
            "shift",
            "The events were moved "
                + Text.number(1000 * Math.abs(seconds))
                + " ms "
                + (seconds > 0 ? "later." : "earlier."))
        .with("seconds", seconds);
  }
}
