package org.erplens.io.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Event;
import org.erplens.util.Medians;
import org.erplens.util.Text;

/** Looks at when the events of one run happen, for what no experiment does. */
public final class TimingChecks {
  // Less than two frames of a screen, and far less than the fastest serial presentation.
  private static final double SHORTEST_SECONDS = 0.025;
  private static final double LONGEST_PULSE_SECONDS = 0.3;
  private static final double SAME_SECONDS = 0.0005;
  private static final int FEWEST_PULSES = 8;

  private TimingChecks() {}

  /** A sentence for each doubt about events that all give trials. */
  public static List<String> ofTrials(List<Event> events) {
    return Stream.concat(crowding(List.of(events), "trial"), pulseEnds(events)).toList();
  }

  /**
   * As above, for all the events of a recording, among which a button press may well fall on a
   * stimulus.
   */
  public static List<String> ofRecording(List<Event> events) {
    return Stream.concat(
            crowding(
                events.stream().collect(Collectors.groupingBy(Event::label)).values(), "event"),
            pulseEnds(events))
        .toList();
  }

  private static Stream<String> crowding(Collection<List<Event>> groups, String noun) {
    List<Double> twins = new ArrayList<>();
    List<Double> close = new ArrayList<>();
    for (List<Event> group : groups) {
      double[] onsets = group.stream().mapToDouble(Event::onsetSeconds).sorted().toArray();
      for (int at = 1; at < onsets.length; at++) {
        double interval = onsets[at] - onsets[at - 1];
        if (interval < SHORTEST_SECONDS) {
          (interval < SAME_SECONDS ? twins : close).add(onsets[at]);
        }
      }
    }
    List<String> doubts = new ArrayList<>();
    if (!twins.isEmpty()) {
      doubts.add(
          "For "
              + Text.count(twins.size(), noun)
              + ", the first at "
              + Text.number(Collections.min(twins))
              + " s, another has the same onset, so that one stimulus counts twice. Its code may be listed twice, or --classes may take two of its codes.");
    }
    if (!close.isEmpty()) {
      doubts.add(
          "For "
              + Text.count(close.size(), noun)
              + ", the first at "
              + Text.number(Collections.min(close))
              + " s, another came less than "
              + Text.number(1000 * SHORTEST_SECONDS)
              + " ms before, which is too soon for a second stimulus. The trigger may bounce, or the onsets may be in another unit.");
    }
    return doubts.stream();
  }

  /** The end of a pulse follows every other event, soon and always equally soon. */
  private static Stream<String> pulseEnds(List<Event> unsorted) {
    List<Event> events =
        unsorted.stream().sorted(Comparator.comparingDouble(Event::onsetSeconds)).toList();
    Map<String, List<Double>> delays = new TreeMap<>();
    for (int at = 1; at < events.size(); at++) {
      double delay = events.get(at).onsetSeconds() - events.get(at - 1).onsetSeconds();
      double pause =
          at + 1 < events.size()
              ? events.get(at + 1).onsetSeconds() - events.get(at).onsetSeconds()
              : Double.POSITIVE_INFINITY;
      if (delay > SAME_SECONDS
          && delay <= LONGEST_PULSE_SECONDS
          && delay < 0.9 * pause
          && !events.get(at).label().equals(events.get(at - 1).label())) {
        delays.computeIfAbsent(events.get(at).label(), label -> new ArrayList<>()).add(delay);
      }
    }
    return delays.entrySet().stream()
        .flatMap(
            entry -> {
              double usual =
                  Medians.upperMedian(entry.getValue().stream().mapToDouble(delay -> delay));
              long steady =
                  entry.getValue().stream()
                      .filter(delay -> Math.abs(delay - usual) <= 0.02)
                      .count();
              long own =
                  events.stream().filter(event -> event.label().equals(entry.getKey())).count();
              return steady >= FEWEST_PULSES && steady >= 0.9 * own && steady >= 0.4 * events.size()
                  ? Stream.of(
                      "Each '"
                          + entry.getKey()
                          + "' comes about "
                          + Text.fixed(1000 * usual, 0)
                          + " ms after another event, as the end of a trigger pulse does. If so, it is no stimulus; leave it out of --classes.")
                  : Stream.of();
            });
  }
}
