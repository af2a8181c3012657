package org.erplens.io.text;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.TrialLabels;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.Faults;
import org.erplens.io.trigger.Bci2000States;

/** Picks the events of a table from among its columns of markers. */
final class MarkerEvents {
  private MarkerEvents() {}

  static List<Event> of(
      List<MarkerColumn> columns,
      Set<Integer> trialStarts,
      Timing timing,
      ReadSettings settings,
      Progress progress) {
    double rateHz = timing.rateHz();
    if (!settings.trigger().isEmpty()) {
      List<Event> events =
          columns
              .get(0)
              .withRepeats(
                  columns.get(0).events(rateHz, timing.origin(), settings.triggerMask(), progress),
                  trialStarts,
                  rateHz);
      return columns.size() == 1
          ? events
          : events.stream()
              .map(
                  event ->
                      event.with(
                          columns.get(1).name(),
                          columns.get(1).at((int) Math.round(event.onsetSeconds() * rateHz))))
              .toList();
    }
    Bci2000States states =
        new Bci2000States(
            columns.stream().map(MarkerColumn::name).toList(), index -> columns.get(index).line());
    List<Event> stimuli = states.present() ? states.events(rateHz, progress) : List.of();
    List<MarkerColumn> used =
        columns.stream()
            .filter(
                column ->
                    !column
                        .events(rateHz, timing.origin(), settings.triggerMask(), Progress.NONE)
                        .isEmpty())
            .toList();
    if (used.isEmpty() || !stimuli.isEmpty()) {
      return stimuli;
    }
    List<List<Event>> found =
        used.stream()
            .map(
                column ->
                    column.withRepeats(
                        column.events(rateHz, timing.origin(), settings.triggerMask(), progress),
                        trialStarts,
                        rateHz))
            .toList();
    return joined(used, found, progress);
  }

  /**
   * The events of several columns. Those of a later one may also label an event of the first at the
   * same time.
   */
  private static List<Event> joined(
      List<MarkerColumn> used, List<List<Event>> found, Progress progress) {
    List<String> labels =
        found.stream().flatMap(events -> events.stream().map(Event::label).distinct()).toList();
    // Marker0, Marker1 and so on hold events that fall on one sample, unless each is a bit of one
    // code.
    if (used.stream().map(column -> column.name().replaceFirst("\\d+$", "")).distinct().count() == 1
        && Set.copyOf(labels).size() == labels.size()) {
      return found.stream().flatMap(List::stream).toList();
    } else if (used.size() > 1) {
      progress.warn(
          "The columns "
              + Faults.some(used.stream().map(column -> Faults.quote(column.name())).toList())
              + " all hold markers. The first gives the events; --trigger picks another.");
    }
    Map<Double, String> others =
        found.stream()
            .skip(1)
            .flatMap(List::stream)
            .collect(
                Collectors.toMap(
                    Event::onsetSeconds,
                    Event::label,
                    (first, second) -> first + TrialLabels.JOINT + second));
    return found.get(0).stream()
        .map(
            event ->
                others.containsKey(event.onsetSeconds())
                    ? event.with(TrialLabels.OTHERS, others.getOrDefault(event.onsetSeconds(), ""))
                    : event)
        .toList();
  }
}
