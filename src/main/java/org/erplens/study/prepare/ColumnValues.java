package org.erplens.study.prepare;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.io.Source;
import org.erplens.io.trigger.TriggerLine;
import org.erplens.util.Text;

/** The columns of an input that could be factors or covariates, gathered file by file. */
public final class ColumnValues {
  private static final int MOST_LEVELS = 12;
  private static final Set<String> NO_CONDITIONS =
      Set.of(
          TrialTable.LABEL,
          TrialTable.SUBJECT,
          TrialTable.ONSET,
          LoadedStudy.INDEX,
          Labeller.EVENT,
          TriggerLine.VALUE,
          "duration",
          "sample");

  /**
   * A column that has several values.
   *
   * @param values all of them if it could be a factor, and else some
   * @param covariate whether it has one number for each person
   */
  public record Column(String name, List<String> values, boolean factor, boolean covariate) {}

  private final Map<String, Set<String>> values = new LinkedHashMap<>();
  private final Map<List<String>, String> ofSubjects = new HashMap<>();
  private final Set<String> noCovariates = new HashSet<>(TrialTable.STANDARD);

  void add(Source source, Signals data) {
    if (data instanceof Trials trials) {
      List<String> subjects = trials.table().subjects();
      trials
          .table()
          .columns()
          .forEach(
              (name, cells) ->
                  IntStream.range(0, cells.size())
                      .forEach(trial -> add(name, subjects.get(trial), cells.get(trial))));
    } else if (data instanceof Recording recording) {
      source.trialColumns().forEach((name, cell) -> add(name, source.subject(), cell));
      recording
          .events()
          .forEach(
              event -> event.columns().forEach((name, cell) -> add(name, source.subject(), cell)));
    }
  }

  List<Column> columns() {
    return values.entrySet().stream()
        .map(
            one ->
                new Column(
                    one.getKey(),
                    List.copyOf(one.getValue()),
                    one.getValue().size() <= MOST_LEVELS,
                    !noCovariates.contains(one.getKey())))
        .filter(column -> column.values.size() > 1 && (column.factor || column.covariate))
        .toList();
  }

  private void add(String name, String subject, String cell) {
    if (cell.isEmpty() || NO_CONDITIONS.contains(name)) {
      return;
    }
    Set<String> known = values.computeIfAbsent(name, key -> new TreeSet<>(Text.NATURAL_ORDER));
    if (known.size() <= MOST_LEVELS) {
      known.add(cell);
    }
    if (!noCovariates.contains(name)
        && (Double.isNaN(Text.parse(cell))
            || !ofSubjects.computeIfAbsent(List.of(name, subject), key -> cell).equals(cell))) {
      noCovariates.add(name);
    }
  }
}
