package org.erplens.io.text;

import java.util.Collection;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.erplens.data.UserError;
import org.erplens.io.parse.Faults;
import org.erplens.util.Text;

/** How a text file writes its numbers. */
public enum Decimals {
  POINT('.', ','),
  COMMA(',', '.');

  private static final double[] POWERS =
      IntStream.range(0, 16).mapToDouble(power -> Math.pow(10, power)).toArray();
  private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}(_\\d{3})+(\\.\\d*)?");

  private final char mark;
  private final char grouping;

  Decimals(char mark, char grouping) {
    this.mark = mark;
    this.grouping = grouping;
  }

  /** The number in a cell, or NaN if it holds none. */
  public double parse(String cell) {
    boolean negative = cell.startsWith("-");
    long digits = 0;
    int count = 0;
    int decimals = -1;
    for (int i = negative ? 1 : 0; i < cell.length(); i++) {
      char next = cell.charAt(i);
      if (next >= '0' && next <= '9' && count < 15) {
        digits = 10 * digits + (next - '0');
        count++;
        decimals += decimals < 0 ? 0 : 1;
      } else if (next == mark && decimals < 0) {
        decimals = 0;
      } else {
        return parseRare(cell);
      }
    }
    // Both operands are exact, so the quotient is rounded as Double.parseDouble would round it.
    double size = count == 0 ? Double.NaN : digits / POWERS[Math.max(0, decimals)];
    return negative ? -size : size;
  }

  /** Whether a cell is a number in either style. */
  static boolean isNumber(String cell) {
    return !Double.isNaN(POINT.parse(cell)) || !Double.isNaN(COMMA.parse(cell));
  }

  /**
   * The style of these cells.
   *
   * @throws UserError if they hold numbers such as 1,234 and nothing tells what the comma means
   */
  static Decimals of(Collection<String> cells, Dialect dialect) {
    long forPoint = cells.stream().filter(cell -> POINT.reads(cell) && !COMMA.reads(cell)).count();
    long forComma = cells.stream().filter(cell -> COMMA.reads(cell) && !POINT.reads(cell)).count();
    if (forPoint + forComma > 0) {
      return forComma > forPoint ? COMMA : POINT;
    }
    Optional<String> unclear =
        cells.stream()
            .filter(cell -> cell.contains(",") && EITHER.matcher(cell).matches())
            .findFirst();
    if (unclear.isPresent() && dialect.separator() != ';') {
      throw UserError.of(
          "The comma in " + Faults.quote(unclear.get()) + " could mark decimals or thousands.",
          "Save the table with decimal points and without thousands separators.");
    }
    return unclear.isPresent() ? COMMA : POINT;
  }

  private boolean reads(String cell) {
    return !Double.isNaN(parse(cell));
  }

  private double parseRare(String cell) {
    String text = cell.replace('\u2212', '-').replace(grouping, '_').replace(mark, '.');
    text = text.replace('\'', '_').replace('\u2019', '_').replace('\u202f', '_').replace(' ', '_');
    return text.length() > 64
        ? Double.NaN
        : Text.parse(GROUPED.matcher(text).matches() ? text.replace("_", "") : text);
  }
}
