package org.erplens.io.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Text;

/** The unbroken stretches of a recording that was paused. They turn clock time into stored time. */
public final class Stretches {
  private final double rateHz;
  private final List<Integer> firstSamples = new ArrayList<>();
  private final List<Double> clockSeconds = new ArrayList<>();

  /** The first stretch, which starts at this time on the clock. */
  public Stretches(double rateHz, double startSeconds) {
    this.rateHz = rateHz;
    firstSamples.add(0);
    clockSeconds.add(startSeconds);
  }

  /** Notes the clock time of a later sample, which starts a stretch unless it follows on. */
  public void add(int sample, double seconds) {
    int last = firstSamples.size() - 1;
    double expected = clockSeconds.get(last) + (sample - firstSamples.get(last)) / rateHz;
    // Some recorders round the time to milliseconds.
    if (Math.abs(seconds - expected) > Math.max(0.5 / rateHz, 0.0011)) {
      firstSamples.add(sample);
      clockSeconds.add(seconds);
    }
  }

  public List<Integer> gaps() {
    return List.copyOf(firstSamples.subList(1, firstSamples.size()));
  }

  /** Events timed by the clock, in stored time. Those within a gap have none, and are left out. */
  public List<Event> stored(List<Event> events, Progress progress) {
    List<Event> stored = new ArrayList<>();
    for (Event event : events) {
      int found = Collections.binarySearch(clockSeconds, event.onsetSeconds() + 0.5 / rateHz);
      int stretch = found >= 0 ? found : Math.max(0, -found - 2);
      double onset =
          firstSamples.get(stretch) / rateHz + (event.onsetSeconds() - clockSeconds.get(stretch));
      if (stretch == firstSamples.size() - 1 || onset * rateHz < firstSamples.get(stretch + 1)) {
        stored.add(new Event(onset, event.label(), event.columns()));
      }
    }
    warnLost(events.size() - stored.size(), progress);
    return stored;
  }

  /** Warns of events for which there are no samples. */
  public static void warnLost(int events, Progress progress) {
    if (events > 0) {
      progress.warn(
          "Left out "
              + Text.count(events, "event")
              + " from a time for which there are no samples.");
    }
  }
}
