package org.erplens.io.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.erplens.data.BadSpans;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.util.Text;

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

  /**
   * Events timed by the clock, in stored time. Those within a gap have none, and are left out. A
   * bad span keeps whatever part of it has samples.
   */
  public List<Event> stored(List<Event> events, Progress progress) {
    List<Event> stored = new ArrayList<>();
    int lost = 0;
    for (Event event : events) {
      double onset = storedSeconds(event.onsetSeconds());
      if (firstSamples.size() > 1 && BadSpans.isBad(event) && event.durationSeconds() > 0) {
        double duration = storedSeconds(event.onsetSeconds() + event.durationSeconds()) - onset;
        if (duration * rateHz > 0.5) {
          stored.add(Event.lasting(onset, event.label(), duration));
        }
      } else if (onset < endSeconds(stretchAt(event.onsetSeconds()))) {
        stored.add(new Event(onset, event.label(), event.columns()));
      } else {
        lost++;
      }
    }
    warnLost(lost, progress);
    return stored;
  }

  /** A time within a gap becomes that of the first sample after it. */
  private double storedSeconds(double seconds) {
    int stretch = stretchAt(seconds);
    return Math.min(
        endSeconds(stretch),
        firstSamples.get(stretch) / rateHz + (seconds - clockSeconds.get(stretch)));
  }

  private int stretchAt(double seconds) {
    int found = Collections.binarySearch(clockSeconds, seconds + 0.5 / rateHz);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  private double endSeconds(int stretch) {
    return stretch + 1 < firstSamples.size()
        ? firstSamples.get(stretch + 1) / rateHz
        : Double.POSITIVE_INFINITY;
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
