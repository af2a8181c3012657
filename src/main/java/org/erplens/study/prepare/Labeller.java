package org.erplens.study.prepare;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.BadSpans;
import org.erplens.data.Event;
import org.erplens.data.EventOrder;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TrialLabels;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.io.Source;
import org.erplens.io.check.MarkerHints;
import org.erplens.io.parse.Faults;
import org.erplens.io.trigger.TriggerLine;
import org.erplens.signal.events.Answers;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.KeyCount;
import org.erplens.signal.events.OtherEvents;
import org.erplens.signal.events.SpanRejection;
import org.erplens.signal.events.TrialChoice;
import org.jspecify.annotations.Nullable;

/** Gives the events or trials of one file their classes. */
public final class Labeller {
  /** The column that keeps a trial's own label once it bears its class's name. */
  static final String EVENT = "event";

  /** Where a label may stand. BIDS has words in trial_type and the codes in value. */
  private static final List<String> COLUMNS =
      List.of(TrialTable.LABEL, TriggerLine.VALUE, EVENT, TriggerLine.CHANGED_BITS, "binlabel");

  private final TrialChoice choice;
  private int offered;
  private @Nullable KeyCount keys;
  private final List<Event> origins = new ArrayList<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final Set<String> found = new HashSet<>();

  private final List<String> warnings = new ArrayList<>();

  private List<String> hints = List.of();

  public Labeller(TrialChoice choice) {
    this.choice = choice;
  }

  TrialChoice choice() {
    return choice;
  }

  /** The events of a recording that are to give trials, as the file has them, by their index. */
  public List<Event> origins() {
    return origins;
  }

  /** What became of the key presses, if any were named. */
  Optional<KeyCount> keys() {
    return Optional.ofNullable(keys);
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

  /** Where else the file has markers, if its events may not be the wanted ones. */
  List<String> hints() {
    return hints;
  }

  /** What may have gone otherwise than the user meant. */
  List<String> warnings() {
    return warnings;
  }

  /** The recording with only the events that are to give trials, named after their classes. */
  public Recording label(Recording recording, Source source) {
    List<Event> events =
        recording.events().stream()
            .filter(event -> !choice.responses().names(event))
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
                    .toList(),
            source.trialColumns().values());
    lookForMarkers(recording);
    Map<String, String> identity = source.trialColumns();
    List<Event> chosen = new ArrayList<>();
    for (int index : kept(classes)) {
      Event event = events.get(index);
      origins.add(event);
      Map<String, String> columns = new LinkedHashMap<>(event.columns());
      columns.putAll(identity);
      columns.put(LoadedStudy.INDEX, String.valueOf(offered++));
      String name = classes.get(index).isEmpty() ? event.label() : classes.get(index);
      if (!name.equals(event.label())) {
        columns.putIfAbsent(EVENT, event.label());
      }
      chosen.add(new Event(event.onsetSeconds(), name, columns));
    }
    return recording.withEvents(amongOthers(chosen, recording));
  }

  /** The trials with what the events around them tell: their neighbours and their responses. */
  private List<Event> amongOthers(List<Event> trials, Recording recording) {
    Set<Event> taken = Collections.newSetFromMap(new IdentityHashMap<>());
    taken.addAll(origins);
    // Keys that give trials themselves are still no stimuli, and have no part in their order.
    List<Event> shown = trials.stream().filter(trial -> !EventOrder.isNamedAsKey(trial)).toList();
    OtherEvents others =
        OtherEvents.of(
            recording.events().stream()
                .filter(event -> !taken.contains(event) && !BadSpans.isRemark(event))
                .toList(),
            shown,
            choice.responses());
    List<Event> described =
        EventOrder.described(
            trials, Stream.concat(shown.stream(), others.stimuli().stream()).toList(), recording);
    if (!choice.responses().given()) {
      if (choice.responses().windowSeconds() != null) {
        warnings.add("--response-window does nothing unless --responses names the keys.");
      }
      return described;
    }
    Answers answers = new Answers(described, others, choice.responses(), recording);
    keys = answers.count();
    warnings.addAll(answers.doubts());
    return answers.described();
  }

  public Trials label(Trials trials) {
    offered = trials.count();
    TrialTable table =
        trials
            .table()
            .withColumn(
                LoadedStudy.INDEX, IntStream.range(0, offered).mapToObj(String::valueOf).toList());
    List<String> classes =
        classify(
            column -> table.columns().getOrDefault(column, List.of()),
            table.columns().keySet().stream()
                .filter(column -> !COLUMNS.contains(column) && !EventOrder.SORTS.contains(column))
                .map(table::column)
                .filter(table.labels()::equals)
                .flatMap(List::stream)
                .distinct()
                .toList());
    lookForMarkers(trials);
    if (classes.stream().anyMatch(name -> !name.isEmpty()) && !classes.equals(table.labels())) {
      TrialTable named =
          table.columns().containsKey(EVENT) ? table : table.withColumn(EVENT, table.labels());
      return trials.withTable(named.withColumn(TrialTable.LABEL, classes)).select(kept(classes));
    }
    return trials.withTable(table).select(kept(classes));
  }

  private void lookForMarkers(Signals data) {
    boolean suffice =
        choice.classes().isAutomatic()
            ? ClassMap.guess(counts).isPresent()
            : choice.classes().entries().stream()
                .allMatch(entry -> found.containsAll(entry.labels()));
    hints = suffice ? List.of() : MarkerHints.of(data);
  }

  private int[] kept(List<String> classes) {
    boolean all =
        choice.lenient()
            && (choice.classes().isAutomatic() || classes.stream().allMatch(String::isEmpty));
    return IntStream.range(0, classes.size())
        .filter(index -> all || !classes.get(index).isEmpty())
        .toArray();
  }

  /**
   * Each item's class, or "", by the one column in which most of the map's labels occur.
   *
   * @param ofFile values such as the file's session or group, which --label-column may have made
   *     the label
   */
  private List<String> classify(Function<String, List<String>> columns, Collection<String> ofFile) {
    List<String> labels = columns.apply(TrialTable.LABEL);
    labels.stream()
        .filter(label -> !label.isEmpty())
        .forEach(label -> counts.merge(label, 1, Integer::sum));
    ClassMap map = choice.classes();
    if (!map.isAutomatic()) {
      columns
          .apply(TrialLabels.OTHERS)
          .forEach(
              cell ->
                  TrialLabels.split(cell).forEach(label -> counts.merge(label, 1, Integer::sum)));
    }
    if (map.isAutomatic()) {
      return withoutResponses(labels, labels, columns);
    }
    List<List<String>> others =
        columns.apply(TrialLabels.OTHERS).stream().map(TrialLabels::split).toList();
    List<String> best = labels;
    Set<String> kinds = kinds(labels);
    others.forEach(kinds::addAll);
    // A file of group 1 has only that class, and its event codes 1 and 2 must not stand in for it.
    boolean whole =
        kinds.size() == 1 && ofFile.containsAll(kinds) && !kinds(columns.apply(EVENT)).isEmpty();
    for (String column : whole ? List.<String>of() : COLUMNS) {
      List<String> cells = columns.apply(column);
      if (map.presentAmong(kinds(cells)).size() > map.presentAmong(kinds).size()) {
        best = cells;
        kinds = kinds(cells);
      }
    }
    found.addAll(map.presentAmong(kinds));
    // Trials that were saved under the names of their classes.
    ClassMap used = found.isEmpty() ? ClassMap.of(map.names()) : map;
    Map<String, String> known = used.assign(kinds);
    if (found.isEmpty()) {
      map.entries().stream()
          .filter(entry -> known.containsValue(entry.name()))
          .forEach(entry -> found.addAll(entry.labels()));
    }
    List<String> passedOver = used.passedOver(kinds);
    if (!passedOver.isEmpty()) {
      warnings.add(
          "Some events bear a label of --classes itself, so it was not also taken as a tag or pattern. That leaves out "
              + Faults.some(passedOver)
              + "; add them to --classes if they belong.");
    }
    List<String> classes = new ArrayList<>();
    for (String cell : best) {
      List<String> names =
          Stream.concat(
                  Stream.of(cell),
                  others.isEmpty() ? Stream.of() : others.get(classes.size()).stream())
              .filter(known::containsKey)
              .map(known::get)
              .distinct()
              .toList();
      if (names.size() > 1) {
        warnings.add(
            "Some trials have events of both '"
                + String.join("' and '", names)
                + "' at time 0, and took the first.");
      }
      classes.add(names.isEmpty() ? "" : names.get(0));
    }
    return withoutResponses(classes, best, columns);
  }

  /**
   * A button may send the same code as a stimulus, and only another column then tells the two
   * apart.
   */
  private List<String> withoutResponses(
      List<String> classes, List<String> cells, Function<String, List<String>> columns) {
    List<String> kept = new ArrayList<>(classes);
    for (String column : EventOrder.SORTS) {
      List<String> sorts = columns.apply(column);
      Map<String, Set<String>> sortsOfCell = new TreeMap<>();
      IntStream.range(0, choice.selection().uses(column) ? 0 : sorts.size())
          .filter(item -> !kept.get(item).isEmpty() && !sorts.get(item).isEmpty())
          .forEach(
              item ->
                  sortsOfCell
                      .computeIfAbsent(cells.get(item), cell -> new TreeSet<>())
                      .add(sorts.get(item)));
      sortsOfCell.forEach(
          (cell, mixed) -> {
            List<String> responses =
                mixed.stream().filter(EventOrder.RESPONSE.asMatchPredicate()).toList();
            String shared =
                "Events of the "
                    + column
                    + " '"
                    + String.join("' and '", mixed)
                    + "' share the code '"
                    + cell
                    + "'. ";
            if (!responses.isEmpty() && responses.size() < mixed.size()) {
              IntStream.range(0, sorts.size())
                  .filter(
                      item -> cells.get(item).equals(cell) && responses.contains(sorts.get(item)))
                  .forEach(item -> kept.set(item, ""));
              warnings.add(
                  shared
                      + "The responses were left out; --select "
                      + column
                      + "="
                      + responses.get(0)
                      + " takes them instead.");
            } else if (mixed.size() > 1 && mixed.stream().anyMatch("stimulus"::equalsIgnoreCase)) {
              warnings.add(
                  shared
                      + "All gave trials; --select "
                      + column
                      + "=stimulus keeps the stimuli alone.");
            }
          });
    }
    return kept;
  }

  private static Set<String> kinds(List<String> cells) {
    Set<String> kinds = new TreeSet<>(cells);
    kinds.remove("");
    return kinds;
  }
}
