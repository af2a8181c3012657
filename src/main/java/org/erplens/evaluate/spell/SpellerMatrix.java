package org.erplens.evaluate.spell;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.erplens.data.UserError;
import org.erplens.stats.Rows;
import org.erplens.util.Text;

/**
 * The symbols of a speller, and the codes of its flashes. Codes count from 1.
 *
 * @param rowsFirst whether the rows have the lower codes; in BCI2000's competition files the
 *     columns do
 */
public record SpellerMatrix(List<List<String>> rows, boolean rowsFirst) {
  /**
   * Reads rows that are separated by slashes. A symbol is one character, or a word if the row has
   * spaces.
   */
  public static SpellerMatrix parse(String text, boolean rowsFirst) {
    List<List<String>> rows = Text.split(text, '/').stream().map(SpellerMatrix::symbols).toList();
    if (rows.size() < 2
        || rows.get(0).size() < 2
        || rows.stream().anyMatch(row -> row.size() != rows.get(0).size())) {
      throw UserError.of(
          "'" + text + "' is not a matrix of two or more rows of equal length.",
          "Write --matrix as its rows, such as ABC/DEF/GHI.");
    }
    return new SpellerMatrix(rows, rowsFirst);
  }

  /** The number of flashes in one repetition. */
  public int codes() {
    return rows.size() + columns();
  }

  /** The number of different symbols. */
  public int choices() {
    return (int) rows.stream().flatMap(List::stream).distinct().count();
  }

  /** The symbol where the row and the column with the most evidence meet. */
  String best(IntToDoubleFunction evidenceOfCode) {
    return rows.get(best(rows.size(), firstRowCode(), evidenceOfCode))
        .get(best(columns(), firstColumnCode(), evidenceOfCode));
  }

  /** The symbol of these codes, if they are one row and one column. */
  Optional<String> at(Set<Integer> codes) {
    long rowCodes =
        codes.stream()
            .filter(code -> code >= firstRowCode() && code < firstRowCode() + rows.size())
            .count();
    return codes.size() == 2 && rowCodes == 1
        ? Optional.of(best(code -> codes.contains(code) ? 1 : 0))
        : Optional.empty();
  }

  /** The symbols that a text stands for: its words if the matrix has words, else its characters. */
  public List<String> spell(String text) {
    List<String> known = rows.stream().flatMap(List::stream).toList();
    boolean words =
        known.stream().anyMatch(symbol -> symbol.codePointCount(0, symbol.length()) > 1);
    return (words ? Text.split(text, ' ') : symbols(text.replace(" ", "")))
        .stream()
            .map(
                symbol ->
                    known.contains(symbol)
                        ? symbol
                        : known.stream()
                            .filter(symbol::equalsIgnoreCase)
                            .findFirst()
                            .orElseThrow(
                                () ->
                                    UserError.of(
                                        "The matrix has no '" + symbol + "'.",
                                        "Correct --text or --matrix.")))
            .toList();
  }

  private int columns() {
    return rows.get(0).size();
  }

  private int firstRowCode() {
    return rowsFirst ? 1 : columns() + 1;
  }

  private int firstColumnCode() {
    return rowsFirst ? rows.size() + 1 : 1;
  }

  private static int best(int count, int firstCode, IntToDoubleFunction evidence) {
    return Rows.largest(count, place -> evidence.applyAsDouble(firstCode + place));
  }

  private static List<String> symbols(String row) {
    return row.contains(" ")
        ? Text.split(row, ' ')
        : row.codePoints().mapToObj(Character::toString).toList();
  }
}
