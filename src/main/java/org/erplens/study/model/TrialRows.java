package org.erplens.study.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.signal.Whitening;
import org.erplens.stats.Subjects;
import org.erplens.study.prepare.LoadedStudy;

/** Tables with one row per trial. */
public final class TrialRows {
  private TrialRows() {}

  /**
   * Who and which each trial is, as in {@code predictions.csv}; then some results; then its own
   * columns.
   */
  public static Table table(
      String name, TrialTable table, List<String> results, IntFunction<List<Object>> cells) {
    List<String> headings = new ArrayList<>(List.of(TrialTable.SUBJECT, "trial", TrialTable.LABEL));
    headings.addAll(results);
    List<String> further =
        table.columns().keySet().stream()
            .filter(
                column ->
                    !List.of(
                            TrialTable.SUBJECT,
                            TrialTable.LABEL,
                            LoadedStudy.INDEX,
                            Whitening.CHECKSUM)
                        .contains(column))
            .filter(column -> !table.column(column).stream().allMatch(String::isEmpty))
            .toList();
    further.forEach(
        column -> headings.add(headings.contains(column) ? column + "_of_input" : column));
    List<String> subjects = Subjects.names(table);
    int[] places = LoadedStudy.places(table);
    List<List<Object>> rows = new ArrayList<>();
    for (int trial = 0; trial < table.size(); trial++) {
      List<Object> row =
          new ArrayList<>(List.of(subjects.get(trial), places[trial], table.labels().get(trial)));
      row.addAll(cells.apply(trial));
      for (String column : further) {
        row.add(table.column(column).get(trial));
      }
      rows.add(row);
    }
    return new Table(name, headings, rows);
  }
}
