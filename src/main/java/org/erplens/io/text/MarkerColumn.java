package org.erplens.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.Origin;
import org.erplens.io.trigger.TriggerLine;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one column of markers. Plain numbers make a trigger line; words and lists of codes
 * are events as they stand.
 */
final class MarkerColumn {
  /**
   * A marker, at the count of samples before it, and at the time stamp that the file gives it, if
   * any.
   */
  private record Mark(int sample, double stamp, String label) {}

  private static final Pattern LIST =
      Pattern.compile("\\[?\\s*-?\\d+(\\.0*)?((\\s*[:;|,]\\s*|\\s+)-?\\d+(\\.0*)?){0,100}\\s*\\]?");
  private static final Pattern NOTHING =
      Pattern.compile("(?i)|nan|n/?a|none|null|false|-|\\[\\s*\\]");

  private final String name;
  private final Decimals decimals;
  private final List<Mark> marks = new ArrayList<>();
  private final DoubleStream.Builder codes = DoubleStream.builder();
  private double @Nullable [] line;
  private String last = "";
  private boolean begun;
  // Whether every cell from the first marker on holds one.
  private boolean filled = true;

  MarkerColumn(String name, Decimals decimals) {
    this.name = name;
    this.decimals = decimals;
  }

  String name() {
    return name;
  }

  /**
   * Takes the cell of a sample.
   *
   * @param dates the time of each of its codes, as OpenViBE gives them, or empty text
   */
  void add(int sample, String cell, String dates) {
    double code = dates.isEmpty() ? decimals.parse(cell) : Double.NaN;
    codes.add(Double.isNaN(code) ? 0 : code);
    boolean held = cell.equals(last) && dates.isEmpty();
    boolean empty =
        code == 0 || (Double.isNaN(code) && (cell.isEmpty() || NOTHING.matcher(cell).matches()));
    filled &= !(begun && empty);
    begun |= !empty;
    last = cell;
    if (Double.isNaN(code) && !held) {
      addApart(sample, cell, dates);
    } else if (held && sample == 1) {
      // What is held from the first sample on is a state whose onset was not recorded.
      marks.clear();
    }
  }

  /** Takes a marker that is one whatever came before, such as one with a row of its own. */
  void addApart(int sample, String cell, String dates) {
    if (NOTHING.matcher(cell).matches()) {
      return;
    }
    double code = decimals.parse(cell);
    List<String> labels =
        !Double.isNaN(code)
            ? List.of(Text.exact(code))
            : LIST.matcher(cell).matches()
                ? Text.split(cell.replaceAll("[\\[\\]:;|,]", " "), ' ').stream()
                    .map(part -> Text.exact(Text.parse(part)))
                    .toList()
                : List.of(cell);
    List<String> stamps = Text.split(dates, ':');
    for (int index = 0; index < labels.size(); index++) {
      if (!labels.get(index).equals("0")) {
        marks.add(
            new Mark(
                sample,
                stamps.size() == labels.size() ? decimals.parse(stamps.get(index)) : Double.NaN,
                labels.get(index)));
      }
    }
    Limits.checkEvents(marks.size());
  }

  /** The number at each sample, once all are added; 0 where there is none. */
  double[] line() {
    if (line == null) {
      line = codes.build().toArray();
    }
    return line;
  }

  /**
   * The events of a column that holds each trial's label throughout, with one for each trial that
   * repeats the label before.
   */
  List<Event> withRepeats(List<Event> events, Set<Integer> trialStarts, double rateHz) {
    if (events.isEmpty()
        || !filled
        || !events.stream()
            .allMatch(
                event -> trialStarts.contains((int) Math.round(event.onsetSeconds() * rateHz)))) {
      return events;
    }
    NavigableMap<Integer, Event> changes = new TreeMap<>();
    events.forEach(event -> changes.put((int) Math.round(event.onsetSeconds() * rateHz), event));
    return trialStarts.stream()
        .filter(start -> start >= changes.firstKey())
        .map(
            start ->
                new Event(
                    start / rateHz,
                    Objects.requireNonNull(changes.floorEntry(start)).getValue().label()))
        .toList();
  }

  /** The number at a sample, or else the latest word up to it. */
  String at(int sample) {
    double code = sample >= 0 && sample < line().length ? line()[sample] : 0;
    return code != 0
        ? Text.exact(code)
        : marks.stream()
            .filter(mark -> mark.sample() <= sample)
            .map(Mark::label)
            .reduce("0", (earlier, later) -> later);
  }

  List<Event> events(double rateHz, Origin origin, int mask, Progress progress) {
    double[] values = line();
    List<Event> events =
        new ArrayList<>(new TriggerLine(name, rateHz, mask, progress).events(values));
    if (values.length > 1 && values[0] != 0 && values[1] == 0) {
      events.add(new Event(0, Text.exact(values[0])));
    }
    double[] dated = origin.positions().apply(marks.stream().mapToDouble(Mark::stamp).toArray());
    for (int index = 0; index < dated.length; index++) {
      events.add(
          new Event(
              (Double.isFinite(dated[index]) && !Double.isNaN(origin.firstStampSeconds())
                      ? dated[index]
                      : marks.get(index).sample())
                  / rateHz,
              marks.get(index).label()));
    }
    return events;
  }
}
