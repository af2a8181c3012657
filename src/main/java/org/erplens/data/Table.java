package org.erplens.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.erplens.util.Text;

/**
 * A table of results, for a CSV file, a terminal, a report or a Results window.
 *
 * @param name a short title
 * @param rows each cell is a {@link Number} or a {@link String}; NaN stands for no value
 */
@Api
public record Table(String name, List<String> headings, List<List<Object>> rows) {
  /** Copies the rows, each of which must have a cell for every heading. */
  public Table {
    headings = List.copyOf(headings);
    rows = rows.stream().map(List::copyOf).toList();
    for (List<Object> row : rows) {
      if (row.size() != headings.size()) {
        throw new IllegalArgumentException(row + " does not fit " + headings);
      }
    }
  }

  /** The cells under a heading. */
  public List<Object> column(String heading) {
    int index = headings.indexOf(heading);
    if (index < 0) {
      throw new IllegalArgumentException("No column " + heading + " in " + headings);
    }
    return rows.stream().map(row -> row.get(index)).toList();
  }

  /** The cells under a heading as numbers, with NaN for each that holds none. */
  public double[] numbers(String heading) {
    return column(heading).stream()
        .mapToDouble(
            cell ->
                cell instanceof Number number ? number.doubleValue() : Text.parse(cell.toString()))
        .toArray();
  }

  /** A cell as people read it. */
  @Internal
  public static String display(Object cell) {
    if (cell instanceof Double || cell instanceof Float) {
      double value = ((Number) cell).doubleValue();
      if (!Double.isFinite(value)) {
        return Double.isNaN(value) ? "" : cell.toString();
      }
      if (value != 0 && Math.abs(value) < 0.001) {
        return String.format(Locale.ROOT, "%.1e", value);
      }
      return Math.abs(value) >= 10 ? Text.number(value) : Text.fixed(value, 3);
    }
    return cell.toString();
  }

  /** The table in aligned columns, for a terminal or a log. */
  public String toText() {
    List<List<String>> lines = new ArrayList<>(List.of(headings));
    rows.forEach(row -> lines.add(row.stream().map(Table::display).toList()));
    int[] widths = new int[headings.size()];
    Arrays.setAll(
        widths,
        column -> lines.stream().mapToInt(line -> line.get(column).length()).max().orElse(0));
    StringJoiner text = new StringJoiner("\n");
    for (List<String> line : lines) {
      StringBuilder padded = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        padded
            .append(line.get(column))
            .append(" ".repeat(widths[column] - line.get(column).length() + 2));
      }
      text.add(padded.toString().stripTrailing());
    }
    return text.toString();
  }
}
