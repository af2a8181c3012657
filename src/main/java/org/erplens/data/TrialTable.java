package org.erplens.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.erplens.util.Text;

/**
 * What is known of each trial, as named columns of text. An empty cell means unknown.
 *
 * <p>Trials that agree in experiment, subject, session and run share one time line, on which {@link
 * #ONSET} tells whether they overlap.
 *
 * @param columns always begin with {@link #STANDARD}; those that are not given are empty
 * @param classes the labels in order, the reference class first; empty while the labels are still
 *     those of the events
 */
@Api
public record TrialTable(Map<String, List<String>> columns, List<String> classes) {
  /** The column with the trial's class, or else its event's label. */
  public static final String LABEL = "label";

  /** The column that names the person. */
  public static final String SUBJECT = "subject";

  /** The column that names the visit to the lab. */
  public static final String SESSION = "session";

  /** The column that names the recording within a session. */
  public static final String RUN = "run";

  /** The column that names the experiment of a study file. */
  public static final String EXPERIMENT = "experiment";

  /** The time of the trial's event, in seconds from the start of its run. */
  public static final String ONSET = "onset";

  @Internal
  public static final List<String> STANDARD =
      List.of(LABEL, SUBJECT, SESSION, RUN, EXPERIMENT, ONSET);

  /** Copies the columns, which must be equally long. */
  public TrialTable {
    int size = columns.values().stream().mapToInt(List::size).findFirst().orElse(0);
    if (columns.values().stream().anyMatch(column -> column.size() != size)) {
      throw new IllegalArgumentException("The columns differ in length");
    }
    Map<String, List<String>> all = new LinkedHashMap<>();
    List<String> blank = List.copyOf(Collections.nCopies(size, ""));
    STANDARD.forEach(name -> all.put(name, blank));
    columns.forEach((name, cells) -> all.put(name, List.copyOf(cells)));
    columns = Collections.unmodifiableMap(all);
    classes = List.copyOf(classes);
  }

  /** A table that knows only the labels. */
  public static TrialTable ofLabels(List<String> labels, List<String> classes) {
    return new TrialTable(Map.of(LABEL, labels), classes);
  }

  /** A table of one map per trial. A column that a trial lacks is empty there. */
  public static TrialTable ofRows(List<Map<String, String>> rows, List<String> classes) {
    Map<String, List<String>> columns = new LinkedHashMap<>();
    columns.put(LABEL, rows.stream().map(row -> row.getOrDefault(LABEL, "")).toList());
    rows.stream()
        .flatMap(row -> row.keySet().stream())
        .distinct()
        .forEach(
            name ->
                columns.put(name, rows.stream().map(row -> row.getOrDefault(name, "")).toList()));
    return new TrialTable(columns, classes);
  }

  /** The tables end to end, with all their columns, and their classes in order of appearance. */
  public static TrialTable join(List<TrialTable> tables) {
    Map<String, List<String>> columns = new LinkedHashMap<>();
    tables.forEach(
        table ->
            table.columns.keySet().forEach(name -> columns.putIfAbsent(name, new ArrayList<>())));
    for (TrialTable table : tables) {
      List<String> blank = Collections.nCopies(table.size(), "");
      columns.forEach((name, cells) -> cells.addAll(table.columns.getOrDefault(name, blank)));
    }
    return new TrialTable(
        columns, tables.stream().flatMap(table -> table.classes.stream()).distinct().toList());
  }

  /** The number of trials. */
  public int size() {
    return labels().size();
  }

  /** A column's cells. A name that the table lacks is the user's error. */
  public List<String> column(String name) {
    List<String> cells = columns.get(name);
    if (cells == null) {
      throw UserError.of(
          "The trials have no column '" + name + "'.",
          "Choose one of: " + String.join(", ", columns.keySet()) + ".");
    }
    return cells;
  }

  /** A column as numbers, with NaN for each cell that holds none. */
  public double[] numbers(String name) {
    return column(name).stream().mapToDouble(Text::parse).toArray();
  }

  /** The column {@link #LABEL}. */
  public List<String> labels() {
    return column(LABEL);
  }

  /** The column {@link #SUBJECT}. */
  public List<String> subjects() {
    return column(SUBJECT);
  }

  /** Each trial's place in {@link #classes()}, or -1 for a trial of no class. */
  public int[] classIndices() {
    return labels().stream().mapToInt(classes::indexOf).toArray();
  }

  /** The trials of each value of a column, with the values in order of appearance. */
  public Map<String, int[]> groups(String name) {
    List<String> cells = column(name);
    Map<String, IntStream.Builder> members = new LinkedHashMap<>();
    for (int trial = 0; trial < cells.size(); trial++) {
      members.computeIfAbsent(cells.get(trial), value -> IntStream.builder()).add(trial);
    }
    Map<String, int[]> groups = new LinkedHashMap<>();
    members.forEach((value, trials) -> groups.put(value, trials.build().toArray()));
    return groups;
  }

  /** The trials whose cell in a column equals the value. */
  @Internal
  public int[] where(String name, String value) {
    List<String> cells = column(name);
    return IntStream.range(0, cells.size())
        .filter(trial -> cells.get(trial).equals(value))
        .toArray();
  }

  /** The given trials, in that order. */
  public TrialTable select(int[] trials) {
    Map<String, List<String>> chosen = new LinkedHashMap<>();
    columns.forEach((name, cells) -> chosen.put(name, Planes.pick(cells, trials)));
    return new TrialTable(chosen, classes);
  }

  /** This table with a column added or replaced. */
  public TrialTable withColumn(String name, List<String> cells) {
    Map<String, List<String>> changed = new LinkedHashMap<>(columns);
    changed.put(name, cells);
    return new TrialTable(changed, classes);
  }

  /** This table with one value throughout a column. */
  @Internal
  public TrialTable withConstant(String name, String value) {
    return withColumn(name, Collections.nCopies(size(), value));
  }

  /** The same cells with other classes, the reference first. */
  public TrialTable withClasses(List<String> newClasses) {
    return new TrialTable(columns, newClasses);
  }
}
