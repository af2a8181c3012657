package org.erplens.signal;

import java.util.ArrayList;
import java.util.List;
import org.erplens.data.Event;
import org.erplens.data.Recording;
import org.erplens.data.Step;
import org.erplens.util.Text;

/** Moves events to make up for a known delay, such as a screen's. */
final class EventShift {
  private EventShift() {}

  static Recording apply(Recording recording, double seconds) {
    if (seconds == 0) {
      return recording;
    }
    Segments segments = new Segments(recording);
    double rateHz = recording.rateHz();
    List<Event> events = new ArrayList<>();
    for (Event event : recording.events()) {
      Event moved = new Event(event.onsetSeconds() + seconds, event.label(), event.columns());
      boolean crosses =
          segments.at(event.onsetSeconds() * rateHz) != segments.at(moved.onsetSeconds() * rateHz);
      events.add(crosses ? Rejection.mark(moved, Epocher.SPANS_GAP) : moved);
    }
    return recording.withEvents(events).withStep(step(seconds));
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
