package org.erplens.io.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.erplens.data.UserError;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.TextFile;
import org.erplens.util.Text;

/**
 * A small table with headings, such as events.tsv, in any encoding and dialect.
 *
 * @param rows as wide as the headings; {@code n/a} has become an empty cell
 * @param lines the line on which each row starts
 */
public record TextTable(
    Path file, List<String> headings, List<List<String>> rows, List<Long> lines, Dialect dialect) {
  private static final int TITLE_LINES = 50;

  /**
   * Reads the table whose headings are the first line to hold one of the given names.
   *
   * @param keys patterns of whole headings in lower case, the usual name first; none to take the
   *     first line of several cells
   */
  public static TextTable read(Path file, String... keys) {
    return find(file, List.of(keys))
        .orElseThrow(
            () ->
                UserError.in(
                    file,
                    keys.length == 0 ? "It holds no table." : "It has no column '" + keys[0] + "'.",
                    "Check that it is the right table, and that its columns have headings."));
  }

  /** A table of rows that were split in another way. */
  public static TextTable of(Path file, List<String> headings, List<List<String>> rows) {
    return new TextTable(
        file,
        headings,
        rows,
        LongStream.rangeClosed(1, rows.size()).boxed().toList(),
        new Dialect(';'));
  }

  /** As {@link #read}, but empty if no line holds one of the names. */
  public static Optional<TextTable> find(Path file, List<String> keys) {
    try {
      TextFile.checkSmall(file);
      List<String> start = TextFile.start(file, 1 << 16).lines().limit(TITLE_LINES).toList();
      for (int line = 0; line < start.size(); line++) {
        for (Dialect dialect : Dialect.ALL) {
          List<String> cells = dialect.cells(start.get(line));
          // A title may well have the word "onset" in it, but the rows then split otherwise.
          boolean fits =
              dialect.separator() != ' '
                  || start.stream()
                      .skip(line)
                      .noneMatch(text -> text.matches(".*[\t;].*|.*\\D,.*|.*,\\D.*"));
          if (fits
              && (keys.isEmpty()
                  ? cells.size() > 1
                  : indexIn(cells, keys.toArray(String[]::new)) >= 0)) {
            return Optional.of(parse(file, dialect, line + 1, cells));
          }
        }
      }
      return Optional.empty();
    } catch (IOException failure) {
      throw UserError.io(file, failure);
    } catch (UserError error) {
      throw error.at(file.toString());
    }
  }

  /** The column that fits the earliest of the patterns, in any letter case; else -1. */
  public int indexOf(String... patterns) {
    return indexIn(headings, patterns);
  }

  /** The cells of the column that {@link #indexOf} finds; empty cells if there is none. */
  public List<String> column(String... patterns) {
    int column = indexOf(patterns);
    return rows.stream().map(row -> column < 0 ? "" : row.get(column)).toList();
  }

  /** A column as numbers, with NaN for an empty cell. Any other text is refused. */
  public double[] numbers(int column) {
    Decimals decimals = decimals(column);
    double[] numbers = new double[rows.size()];
    for (int row = 0; row < numbers.length; row++) {
      String cell = rows.get(row).get(column);
      numbers[row] = decimals.parse(cell);
      if (!Double.isFinite(numbers[row]) && !cell.isEmpty() && !cell.matches("(?i)nan|none|na")) {
        throw UserError.in(
            file,
            "Line "
                + lines.get(row)
                + " has "
                + Faults.quote(cell)
                + " under "
                + Faults.quote(headings.get(column))
                + ", which is no number.",
            "Correct or remove that line.");
      }
    }
    int last = numbers.length - 1;
    if (last > 1
        && rows.get(last).stream().anyMatch(Outline::namesTotal)
        && Math.abs(Arrays.stream(numbers).sum() / numbers[last] - 2) < 1e-6) {
      throw UserError.in(file, "Its last row sums up the others.", "Remove that row.");
    }
    return numbers;
  }

  /** The cells of a column, with decimal points if it is one of numbers that have commas. */
  public List<String> values(int column) {
    List<String> cells = rows.stream().map(row -> row.get(column)).toList();
    boolean commas =
        cells.stream().anyMatch(cell -> cell.contains(","))
            && cells.stream().allMatch(cell -> cell.isEmpty() || Decimals.isNumber(cell))
            && decimals(column) == Decimals.COMMA;
    return commas
        ? cells.stream().map(cell -> cell.replace(".", "").replace(',', '.')).toList()
        : cells;
  }

  private Decimals decimals(int column) {
    try {
      List<String> own = rows.stream().map(row -> row.get(column)).toList();
      return own.stream().noneMatch(cell -> cell.contains(","))
          ? Decimals.POINT
          : Decimals.of(rows.stream().flatMap(List::stream).toList(), dialect);
    } catch (UserError unclear) {
      throw unclear.at(file.toString());
    }
  }

  private static TextTable parse(Path file, Dialect dialect, int headingLine, List<String> headings)
      throws IOException {
    List<List<String>> rows = new ArrayList<>();
    List<Long> lines = new ArrayList<>();
    try (BufferedReader text = TextFile.open(file)) {
      for (int line = 0; line < headingLine; line++) {
        text.readLine();
      }
      dialect.forEachRow(
          text,
          (line, cells) -> {
            if (cells.get(0).matches("(?s)#+( .*)?") || cells.equals(headings)) {
              return;
            } else if (cells.stream().skip(headings.size()).anyMatch(cell -> !cell.isEmpty())) {
              throw UserError.of(
                  "Line "
                      + (headingLine + line)
                      + " has "
                      + cells.size()
                      + " cells under "
                      + Text.count(headings.size(), "heading")
                      + ".",
                  "Put cells that contain the separator in quotation marks.");
            }
            rows.add(
                IntStream.range(0, headings.size())
                    .mapToObj(
                        column ->
                            column >= cells.size() || cells.get(column).equalsIgnoreCase("n/a")
                                ? ""
                                : cells.get(column))
                    .toList());
            lines.add(headingLine + line);
            Limits.checkEvents(rows.size());
          });
    }
    return new TextTable(file, headings, rows, lines, dialect);
  }

  private static int indexIn(List<String> cells, String... patterns) {
    return Arrays.stream(patterns)
        .flatMapToInt(
            pattern ->
                IntStream.range(0, cells.size())
                    .filter(column -> Text.lower(cells.get(column)).matches(pattern)))
        .findFirst()
        .orElse(-1);
  }
}
