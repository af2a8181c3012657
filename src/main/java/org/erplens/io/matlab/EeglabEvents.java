package org.erplens.io.matlab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialLabels;
import org.erplens.data.TrialTable;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.MarkedTrials;
import org.erplens.io.sidecar.EventTable;
import org.erplens.util.Text;

/** EEGLAB's events, whose latencies count samples from 1 through all epochs. */
final class EeglabEvents {
  static final String BOUNDARY = "boundary";

  private static final Set<String> BOOKKEEPING =
      Set.of("type", "latency", "epoch", "urevent", "bvtime", "bvmknum", "visible", "channel");

  private static final int MOST_VALUES = 64;

  private final MatValue events;
  private final MatValue originals;
  private final MatValue rejections;
  private final double rateHz;
  private final int count;

  EeglabEvents(MatValue eeg, double rateHz) {
    this.events = eeg.field("event");
    this.originals = eeg.field("urevent");
    this.rejections = eeg.field("reject");
    this.rateHz = rateHz;
    this.count = events.kind() == MatValue.Kind.STRUCTS ? events.size() : 0;
    Limits.checkEvents(count);
  }

  List<Event> events() {
    return IntStream.range(0, count)
        .filter(index -> !isBoundary(index) && Double.isFinite(sample(index)))
        .mapToObj(
            index ->
                new Event(
                    sample(index) / rateHz,
                    label(index),
                    EventTable.withoutClashes(columns(index))))
        .toList();
  }

  List<Integer> gaps() {
    return IntStream.range(0, count)
        .filter(this::isBoundary)
        .mapToObj(index -> (int) Math.ceil(sample(index)))
        .toList();
  }

  /** A row for each epoch, from its events at time 0. The nearest gives the label. */
  TrialTable table(TimeAxis time, int trials, Progress progress) {
    record Near(int index, int trial, double samples) {}
    List<Near> near = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      double stated = events.field("epoch", index).number();
      double fromZero = sample(index) + time.startSeconds() * rateHz;
      long trial =
          Double.isNaN(stated) ? Math.round(fromZero / time.samples()) : Math.round(stated - 1);
      double distance = Math.abs(fromZero - (double) trial * time.samples());
      // Resampling leaves the event up to a sample from zero.
      if (trial >= 0 && trial < trials && distance < 1.5 && !isBoundary(index)) {
        near.add(new Near(index, (int) trial, Math.rint(distance * 1e5)));
      }
    }
    near.sort(Comparator.comparingDouble(Near::samples));
    List<Map<String, String>> rows =
        Stream.<Map<String, String>>generate(LinkedHashMap::new).limit(trials).toList();
    near.forEach(
        event ->
            TrialLabels.add(rows.get(event.trial()), label(event.index()), row(event.index())));
    long unlabelled = rows.stream().filter(Map::isEmpty).count();
    if (unlabelled > 0) {
      progress.warn(
          unlabelled
              + " of "
              + Text.count(trials, "epoch")
              + " have no event at time 0, and so no label.");
    }
    return MarkedTrials.add(TrialTable.ofRows(rows, List.of()), marked(trials), progress);
  }

  /** The epochs that a person or one of EEGLAB's tests has marked. ERPLAB uses the first field. */
  private BitSet marked(int trials) {
    BitSet marked = new BitSet();
    for (String test :
        List.of("rejmanual", "rejthresh", "rejconst", "rejjp", "rejkurt", "rejfreq")) {
      double[] marks = rejections.field(test).numbers();
      IntStream.range(0, marks.length == trials ? trials : 0)
          .filter(trial -> marks[trial] > 0)
          .forEach(marked::set);
    }
    return marked;
  }

  private Map<String, String> row(int index) {
    Map<String, String> row = columns(index);
    row.remove(TrialTable.LABEL);
    // The original event tells where the epoch lay in the recording, and so whether epochs overlap.
    double original = events.field("urevent", index).number();
    if (original >= 1 && original <= originals.size()) {
      double latency = originals.field("latency", (int) original - 1).number();
      if (Double.isFinite(latency)) {
        row.putIfAbsent(TrialTable.ONSET, Text.exact((latency - 1) / rateHz));
      }
    }
    return row;
  }

  private Map<String, String> columns(int index) {
    Map<String, String> columns = new LinkedHashMap<>();
    for (String field : events.fields()) {
      MatValue value = BOOKKEEPING.contains(field) ? MatValue.NOTHING : events.field(field, index);
      String text =
          field.equals("duration") && value.number() > 0
              ? Text.exact(value.number() / rateHz)
              : text(value);
      if (!text.isEmpty() && !(field.equals("duration") && text.equals("0"))) {
        columns.put(field, text);
      }
    }
    return columns;
  }

  private String label(int index) {
    return events.field("type", index).text();
  }

  private double sample(int index) {
    return events.field("latency", index).number() - 1;
  }

  private boolean isBoundary(int index) {
    // Where types are numbers, as in ERPLAB, -99 stands for the word.
    return label(index).equals(BOUNDARY) || label(index).equals("-99");
  }

  /** ERPLAB lists all the bins of an event in one field. */
  private static String text(MatValue value) {
    return value.kind() == MatValue.Kind.NUMBERS && value.size() > 1 && value.size() <= MOST_VALUES
        ? Arrays.stream(value.numbers())
            .mapToObj(Text::exact)
            .collect(Collectors.joining(TrialLabels.JOINT))
        : value.text();
  }
}
