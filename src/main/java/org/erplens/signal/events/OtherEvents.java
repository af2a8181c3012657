package org.erplens.signal.events;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Event;
import org.erplens.data.EventOrder;

/**
 * What the events are that give no trial. Those that are neither stimuli nor keys are passed over:
 * a second marker of a stimulus, a regular part of the trial such as an offset, or a scanner's
 * clock.
 *
 * @param stimuli those of no class, such as novel sounds
 * @param keys whether or not {@code --responses} names them
 */
public record OtherEvents(List<Event> stimuli, List<Event> keys) {
  /** Markers that are closer than this stand for one stimulus. */
  private static final double SAME_TIME_SECONDS = 0.025;

  private static final int FEWEST = 5;
  private static final double NEARLY_ALWAYS = 0.9;
  private static final double MOSTLY = 0.7;

  /**
   * Sorts the events.
   *
   * @param others without the remarks, in order of onset
   * @param trials labelled by class, in order of onset
   */
  public static OtherEvents of(List<Event> others, List<Event> trials, Responses responses) {
    NavigableMap<Double, Integer> places = new TreeMap<>();
    IntStream.range(0, trials.size())
        .forEach(trial -> places.put(trials.get(trial).onsetSeconds(), trial));
    List<Event> stimuli = new ArrayList<>();
    List<Event> keys = new ArrayList<>();
    Map<String, List<Event>> kinds = new TreeMap<>();
    for (Event event : others) {
      (responses.names(event)
              ? keys
              : kinds.computeIfAbsent(EventOrder.ownLabel(event), label -> new ArrayList<>()))
          .add(event);
    }
    for (List<Event> kind : kinds.values()) {
      if (!isClock(kind, places)) {
        Map<Boolean, List<Event>> pressed =
            kind.stream().collect(Collectors.partitioningBy(EventOrder::isNamedAsKey));
        keys.addAll(pressed.getOrDefault(true, List.of()));
        List<Event> apart =
            pressed.getOrDefault(false, List.of()).stream()
                .filter(
                    event ->
                        places
                            .subMap(
                                event.onsetSeconds() - SAME_TIME_SECONDS,
                                event.onsetSeconds() + SAME_TIME_SECONDS)
                            .isEmpty())
                .toList();
        stimuli.addAll(isPartOfTrials(apart, trials, places) ? List.of() : apart);
      }
    }
    Comparator<Event> byOnset = Comparator.comparingDouble(Event::onsetSeconds);
    return new OtherEvents(
        stimuli.stream().sorted(byOnset).toList(), keys.stream().sorted(byOnset).toList());
  }

  /** No finger is so regular, and a regular stimulus would keep its distance from the trials. */
  private static boolean isClock(List<Event> kind, NavigableMap<Double, Integer> trials) {
    DoubleSummaryStatistics own = intervals(kind.stream().map(Event::onsetSeconds).toList());
    double near = intervals(List.copyOf(trials.keySet())).getMin() / 3;
    return own.getCount() >= 4 * FEWEST
        && own.getMax() - own.getMin() < 0.02 * own.getAverage()
        && kind.stream()
            .anyMatch(
                event ->
                    EventOrder.isNamedAsKey(event)
                        || !trials
                            .subMap(event.onsetSeconds() - near, event.onsetSeconds() + near)
                            .isEmpty());
  }

  private static DoubleSummaryStatistics intervals(List<Double> onsets) {
    return IntStream.range(1, onsets.size())
        .mapToDouble(at -> onsets.get(at) - onsets.get(at - 1))
        .summaryStatistics();
  }

  /** Whether nearly every trial of some class is followed by this kind, and mostly just once. */
  private static boolean isPartOfTrials(
      List<Event> kind, List<Event> trials, NavigableMap<Double, Integer> places) {
    if (kind.size() < FEWEST) {
      return false;
    }
    int[] following = new int[trials.size()];
    kind.stream()
        .map(event -> places.lowerEntry(event.onsetSeconds()))
        .filter(Objects::nonNull)
        .forEach(trial -> following[trial.getValue()]++);
    return IntStream.range(0, trials.size() - 1)
        .boxed()
        .collect(Collectors.groupingBy(trial -> trials.get(trial).label()))
        .values()
        .stream()
        .anyMatch(
            own ->
                own.size() >= FEWEST
                    && own.stream().filter(trial -> following[trial] > 0).count()
                        >= NEARLY_ALWAYS * own.size()
                    && own.stream().filter(trial -> following[trial] == 1).count()
                        >= MOSTLY * own.size());
  }
}
