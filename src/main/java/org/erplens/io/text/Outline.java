package org.erplens.io.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.UserError;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.TextFile;
import org.erplens.io.parse.Units;
import org.erplens.util.Text;

/**
 * What the start of a text recording shows of its form.
 *
 * @param preamble the lines above the headings, such as comments and a title
 * @param headings one per column; empty text where the file has none
 * @param units one per column, from a row of them under the headings; else empty text
 * @param skippedLines those before the first row of samples
 * @param sample the first rows of samples
 */
record Outline(
    Dialect dialect,
    List<String> preamble,
    List<String> headings,
    List<String> units,
    int skippedLines,
    List<List<String>> sample) {
  private static final int SNIFFED = 1 << 17;
  private static final int SAMPLE_ROWS = 200;
  // A spreadsheet's #N/A starts a row of samples, whose loss would shift all that follows.
  private static final Pattern COMMENT =
      Pattern.compile("\"?\\s*(%|#(?!N/A|NV\\b|[A-Z/0]+[!?])|//).*");

  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|mean|average):?");

  /** Whether a cell is what a spreadsheet's closing row of sums or means is called. */
  static boolean namesTotal(String cell) {
    return TOTAL.matcher(cell).matches();
  }

  /** The refusal of a table that ends in such a row. */
  static UserError endsInTotal(String cell) {
    return UserError.of(
        "Its last row is called "
            + Faults.quote(cell)
            + ", so it seems to sum up the other rows and to hold no EEG.",
        "Remove that row.");
  }

  /** The outline, or none if the file is no table of numbers. */
  static Optional<Outline> of(Path file) throws IOException {
    String start = TextFile.start(file, SNIFFED);
    List<String> lines = start.lines().toList();
    if (start.length() == SNIFFED) {
      lines = lines.subList(0, lines.size() - 1);
    }
    lines = lines.subList(0, Math.min(lines.size(), 2 * SAMPLE_ROWS));
    Dialect dialect = dialectOf(lines);
    List<List<String>> rows = new ArrayList<>();
    for (String line : lines) {
      rows.add(isComment(line) ? List.of() : dialect.cells(line));
    }
    long[] counts =
        rows.stream().mapToLong(Outline::numbers).filter(count -> count > 0).sorted().toArray();
    if (counts.length == 0) {
      return Optional.empty();
    }
    // A title or a date above the table has fewer numbers than a row of samples.
    long usual = counts[counts.length / 2];
    int first = 0;
    while (first < rows.size()
        && (!isSamples(rows.get(first), usual) || numbersChannels(rows, first))) {
      first++;
    }
    if (first == rows.size()) {
      return Optional.empty();
    }
    List<List<String>> sample =
        rows.stream().skip(first).filter(row -> !row.isEmpty()).limit(SAMPLE_ROWS).toList();
    return Optional.of(withHeadings(dialect, lines.subList(0, first), sample));
  }

  static boolean isComment(String line) {
    return COMMENT.matcher(line).matches();
  }

  boolean hasHeadings() {
    return headings.stream().anyMatch(heading -> !heading.isEmpty());
  }

  /** Whether a column's first cells are mostly numbers, leaving empty ones aside. */
  boolean isNumeric(int column) {
    List<String> cells =
        sample.stream()
            .filter(row -> column < row.size())
            .map(row -> row.get(column))
            .filter(cell -> !cell.isEmpty())
            .toList();
    return 2 * numbers(cells) > cells.size();
  }

  /** The numbers among a column's first cells. */
  double[] numbers(int column) {
    return sample.stream()
        .filter(row -> column < row.size())
        .map(row -> row.get(column))
        .mapToDouble(
            cell ->
                Double.isNaN(Decimals.POINT.parse(cell))
                    ? Decimals.COMMA.parse(cell)
                    : Decimals.POINT.parse(cell))
        .filter(Double::isFinite)
        .toArray();
  }

  /**
   * The outline with other headings. Those that it had join the preamble, for what they may state.
   */
  Outline withHeadings(List<String> names) {
    return new Outline(
        dialect,
        Stream.concat(preamble.stream(), headings.stream()).toList(),
        names,
        padded(units, names.size()),
        skippedLines,
        sample);
  }

  /** The number that the preamble or a heading gives, as the first group of a pattern; else NaN. */
  double stated(String pattern) {
    Matcher found =
        Pattern.compile(pattern, Pattern.CASE_INSENSITIVE)
            .matcher(String.join("\n", preamble) + "\n" + String.join("\n", headings));
    return found.find() ? Text.parse(found.group(1).replace(',', '.')) : Double.NaN;
  }

  private static Outline withHeadings(
      Dialect dialect, List<String> above, List<List<String>> sample) throws IOException {
    int[] widths = sample.stream().mapToInt(Outline::width).sorted().toArray();
    int width = widths[widths.length / 2];
    List<String> headings = List.of();
    List<String> units = List.of();
    int headingLine = above.size();
    long mostNames = width / 2;
    for (int line = 0; line < above.size(); line++) {
      // NumPy's savetxt writes the headings as a comment.
      String text = above.get(line);
      List<String> cells = dialect.cells(isComment(text) ? text.replaceFirst("^\\s*#", "") : text);
      long names = cells.stream().filter(cell -> !cell.isEmpty()).distinct().count();
      if (cells.stream().filter(cell -> !Double.isNaN(Units.microvolts(unbracketed(cell)))).count()
              * 3
          > width) {
        units = cells.stream().map(Outline::unbracketed).toList();
      } else if (isComment(text)
          ? cells.size() == width && !text.matches("\\s*%.*|.*=.*")
          : names >= mostNames
              && 2 * names > width
              && (headings.isEmpty() || numbers(cells) == 0)) {
        headings = new ArrayList<>(cells);
        headingLine = line;
        mostNames = isComment(text) ? mostNames : names;
      }
    }
    // A first row with holes in it is still a sample, and must not be passed over.
    int skipped = Math.min(headingLine + 1, above.size());
    while (skipped < above.size()
        && (isComment(above.get(skipped)) || numbers(dialect.cells(above.get(skipped))) == 0)) {
      skipped++;
    }
    // R leaves the column of row names without a heading.
    if (!headings.isEmpty()
        && headings.size() == width - 1
        && isCounter(sample.stream().map(row -> row.get(0)).toList())) {
      headings.add(0, "");
    }
    int columns = Math.max(width, width(headings));
    Limits.channels(columns);
    return new Outline(
        dialect,
        above.subList(0, headingLine),
        padded(headings, columns),
        padded(units, columns),
        skipped,
        sample);
  }

  private static Dialect dialectOf(List<String> lines) throws IOException {
    List<String> filled =
        lines.stream().filter(line -> !line.isBlank() && !isComment(line)).toList();
    Dialect best = new Dialect(' ');
    double bestShare = 0;
    for (Dialect dialect : Dialect.ALL) {
      List<String> cells = new ArrayList<>();
      int split = 0;
      List<String> last = filled.subList(Math.max(0, filled.size() - 20), filled.size());
      for (String line : last) {
        List<String> row = dialect.cells(line);
        split += row.size() > 1 ? 1 : 0;
        row.stream().filter(cell -> !cell.isEmpty()).forEach(cells::add);
      }
      double share = (double) numbers(cells) / Math.max(1, cells.size());
      // Tabs and semicolons are there to separate. Commas and spaces may be parts of cells.
      share += share > 0 && dialect.separator() != ',' && dialect.separator() != ' ' ? 1 : 0;
      if (2 * split > last.size() && share > bestShare) {
        best = dialect;
        bestShare = share;
      }
    }
    return best;
  }

  private static boolean isSamples(List<String> row, long usualNumbers) {
    return 2 * numbers(row) > usualNumbers
        && 3 * numbers(row) >= row.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** Whether a row is headings that number the channels, as pandas writes them. */
  private static boolean numbersChannels(List<List<String>> rows, int index) {
    List<String> numbers = rows.get(index).stream().filter(Decimals::isNumber).toList();
    return numbers.size() >= 3
        && isCounter(numbers)
        && rows.subList(0, index).stream().allMatch(row -> width(row) < numbers.size());
  }

  private static boolean isCounter(List<String> cells) {
    int first = cells.get(0).equals("0") ? 0 : 1;
    return IntStream.range(0, cells.size())
        .allMatch(i -> cells.get(i).equals(String.valueOf(first + i)));
  }

  private static long numbers(List<String> cells) {
    return cells.stream()
        .filter(cell -> Decimals.isNumber(cell) || cell.equalsIgnoreCase("nan"))
        .count();
  }

  /** The count of cells up to the last one that is not empty. */
  static int width(List<String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  private static String unbracketed(String cell) {
    return cell.replaceAll("[()\\[\\]]", "");
  }

  private static List<String> padded(List<String> cells, int width) {
    return IntStream.range(0, width)
        .mapToObj(column -> column < cells.size() ? cells.get(column) : "")
        .toList();
  }
}
