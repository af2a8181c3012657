package org.erplens.figure.signal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.erplens.data.Event;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.Theme;
import org.erplens.io.Inventory;
import org.erplens.util.Text;

/**
 * The events of a recording over time, a row for each label, in which pauses, bursts and doubled
 * markers show at a glance.
 */
public final class EventFigure {
  private static final int MOST_ROWS = 24;
  private static final int ROW_HEIGHT = 20;
  private static final double HALF_TICK = 0.35;

  private EventFigure() {}

  /** The recordings one below another. */
  public static Figure of(List<Inventory.Timeline> recordings) {
    String whose =
        recordings.size() == 1
            ? recordings.get(0).name()
            : Text.count(recordings.size(), "recording");
    return Panels.column(
            recordings.stream()
                .map(
                    one ->
                        one.events().isEmpty()
                            ? Panels.note(
                                one.name() + " has no events whose times are known.",
                                Theme.PAGE_WIDTH,
                                40)
                            : chart(one.name(), one.events(), one.durationSeconds()))
                .toList())
        .figure(
            "events-" + whose,
            "The events of "
                + whose
                + ": a tick for each, in a row for each label, with their count in brackets.");
  }

  private static Panel chart(String recording, List<Event> events, double durationSeconds) {
    Map<String, List<Event>> byLabel =
        events.stream()
            .collect(
                Collectors.groupingBy(
                    Event::label, () -> new TreeMap<>(Text.NATURAL_ORDER), Collectors.toList()));
    Set<String> frequent =
        byLabel.entrySet().stream()
            .sorted(Comparator.comparingInt(entry -> -entry.getValue().size()))
            .limit(MOST_ROWS)
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    Map<String, List<Event>> rows = new LinkedHashMap<>();
    byLabel.entrySet().stream()
        .sorted(Comparator.comparing(entry -> !frequent.contains(entry.getKey())))
        .forEach(
            entry ->
                rows.computeIfAbsent(
                        !frequent.contains(entry.getKey())
                            ? "all others"
                            : entry.getKey().isEmpty() ? "no label" : entry.getKey(),
                        name -> new ArrayList<>())
                    .addAll(entry.getValue()));
    // Events that lie outside the recording must show too.
    double from = Math.min(0, events.stream().mapToDouble(Event::onsetSeconds).min().orElse(0));
    double to =
        Math.max(durationSeconds, events.stream().mapToDouble(Event::onsetSeconds).max().orElse(0));
    LineChart chart =
        new LineChart("Time in the recording (s)", "")
            .title(recording)
            .rangeX(from, to)
            .markX(durationSeconds)
            .rows(
                rows.entrySet().stream()
                    .map(row -> row.getKey() + " (" + row.getValue().size() + ")")
                    .toList())
            .size(Theme.PAGE_WIDTH, 90 + ROW_HEIGHT * rows.size());
    int place = 0;
    for (List<Event> row : rows.values()) {
      int height = place++;
      chart.line(
          "",
          row.stream()
              .flatMapToDouble(event -> DoubleStream.generate(event::onsetSeconds).limit(3))
              .toArray(),
          row.stream()
              .flatMapToDouble(
                  event -> DoubleStream.of(height - HALF_TICK, height + HALF_TICK, Double.NaN))
              .toArray(),
          Theme.color(height));
    }
    return chart;
  }
}
