package org.erplens.data;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** How a trial that was cut elsewhere keeps all the events at its time 0. */
public final class TrialLabels {
  /** The column with the labels of those events that did not give the trial its own. */
  public static final String OTHERS = "other_labels";

  /** What stands between several values in one cell. */
  public static final String JOINT = " | ";

  private TrialLabels() {}

  /**
   * Adds an event to a trial's row: as its label if it is the first, and with the columns that are
   * new.
   */
  public static void add(Map<String, String> row, String label, Map<String, String> columns) {
    columns.forEach(row::putIfAbsent);
    if (row.getOrDefault(TrialTable.LABEL, "").isEmpty()) {
      row.put(TrialTable.LABEL, label);
    } else if (!label.isEmpty()) {
      row.merge(OTHERS, label, (earlier, later) -> earlier + JOINT + later);
    }
  }

  /** The values in a cell. */
  public static List<String> split(String cell) {
    return cell.isEmpty() ? List.of() : List.of(cell.split(Pattern.quote(JOINT)));
  }
}
