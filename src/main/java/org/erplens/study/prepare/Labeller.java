package org.erplens.study.prepare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.erplens.data.Event;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.io.Source;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.Responses;
import org.erplens.signal.events.SpanRejection;
import org.erplens.signal.events.TrialChoice;

/** Gives the events or trials of one file their classes. */
public final class Labeller {
  /** The column that keeps a trial's own label once it bears its class's name. */
  static final String EVENT = "event";

  /** Where a label may stand. BIDS has words in trial_type and the codes in value. */
  private static final List<String> COLUMNS = List.of(TrialTable.LABEL, "value", EVENT);

  private final TrialChoice choice;
  private int offered;
  private final Map<String, Integer> counts = new HashMap<>();
  private final Set<String> found = new HashSet<>();

  public Labeller(TrialChoice choice) {
    this.choice = choice;
  }

  /** How often each label occurred. */
  public Map<String, Integer> counts() {
    return counts;
  }

  /** How many trials the file could have given. */
  public int offered() {
    return offered;
  }

  /** The labels of the class map that some event matched. */
  Set<String> found() {
    return found;
  }

  /** The recording with only the events that are to give trials, named after their classes. */
  public Recording label(Recording recording, Source source) {
    List<Event> events =
        recording.events().stream()
            .filter(event -> !Responses.isResponse(event, choice.responses()))
            .filter(event -> !SpanRejection.isRemark(event, choice.classes()))
            .toList();
    List<String> classes =
        classify(
            column ->
                events.stream()
                    .map(
                        event ->
                            column.equals(TrialTable.LABEL)
                                ? event.label()
                                : event.columns().getOrDefault(column, ""))
                    .toList());
    Map<String, String> identity = source.trialColumns();
    List<Event> chosen = new ArrayList<>();
    for (int index : kept(classes)) {
      Event event = events.get(index);
      Map<String, String> columns = new LinkedHashMap<>(event.columns());
      columns.putAll(identity);
      columns.put(LoadedStudy.INDEX, String.valueOf(offered++));
      String name = classes.get(index).isEmpty() ? event.label() : classes.get(index);
      if (!name.equals(event.label())) {
        columns.putIfAbsent(EVENT, event.label());
      }
      chosen.add(new Event(event.onsetSeconds(), name, columns));
    }
    return recording.withEvents(
        choice.responses().isAutomatic()
            ? chosen
            : Responses.derive(chosen, recording, choice.responses()));
  }

  public Trials label(Trials trials) {
    offered = trials.count();
    TrialTable table =
        trials
            .table()
            .withColumn(
                LoadedStudy.INDEX, IntStream.range(0, offered).mapToObj(String::valueOf).toList());
    List<String> classes = classify(column -> table.columns().getOrDefault(column, List.of()));
    if (classes.stream().anyMatch(name -> !name.isEmpty()) && !classes.equals(table.labels())) {
      TrialTable named =
          table.columns().containsKey(EVENT) ? table : table.withColumn(EVENT, table.labels());
      return trials.withTable(named.withColumn(TrialTable.LABEL, classes)).select(kept(classes));
    }
    return trials.withTable(table).select(kept(classes));
  }

  private int[] kept(List<String> classes) {
    boolean all =
        choice.lenient()
            && (choice.classes().isAutomatic() || classes.stream().allMatch(String::isEmpty));
    return IntStream.range(0, classes.size())
        .filter(index -> all || !classes.get(index).isEmpty())
        .toArray();
  }

  /** Each item's class, or "", by the one column in which most of the map's labels occur. */
  private List<String> classify(Function<String, List<String>> columns) {
    List<String> labels = columns.apply(TrialTable.LABEL);
    labels.stream()
        .filter(label -> !label.isEmpty())
        .forEach(label -> counts.merge(label, 1, Integer::sum));
    ClassMap map = choice.classes();
    if (map.isAutomatic()) {
      return labels;
    }
    List<String> best = labels;
    for (String column : COLUMNS) {
      List<String> cells = columns.apply(column);
      if (present(cells).size() > present(best).size()) {
        best = cells;
      }
    }
    found.addAll(present(best));
    // Trials that were saved under the names of their classes.
    ClassMap used = found.isEmpty() ? ClassMap.of(map.names()) : map;
    Map<String, String> known = new HashMap<>(Map.of("", ""));
    List<String> classes =
        best.stream()
            .map(cell -> known.computeIfAbsent(cell, label -> used.classOf(label).orElse("")))
            .toList();
    if (found.isEmpty()) {
      map.entries().stream()
          .filter(entry -> known.containsValue(entry.name()))
          .forEach(entry -> found.addAll(entry.labels()));
    }
    return classes;
  }

  private List<String> present(List<String> cells) {
    Set<String> kinds = new HashSet<>(cells);
    kinds.remove("");
    return choice.classes().entries().stream()
        .flatMap(entry -> entry.labels().stream())
        .filter(label -> kinds.stream().anyMatch(kind -> ClassMap.matches(label, kind)))
        .toList();
  }
}
