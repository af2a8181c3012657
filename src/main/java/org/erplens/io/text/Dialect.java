package org.erplens.io.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.erplens.data.UserError;

/**
 * How a text file separates its cells.
 *
 * @param separator a space stands for any run of white space
 */
public record Dialect(char separator) {
  /** Those that are tried, in this order. */
  static final List<Dialect> ALL =
      "\t;|, ".chars().mapToObj(separator -> new Dialect((char) separator)).toList();

  /** Takes the cells of one line. */
  @FunctionalInterface
  interface Rows {
    void accept(long line, List<String> cells);
  }

  /** Passes on each row that is not empty, with its cells stripped. */
  void forEachRow(Reader text, Rows rows) throws IOException {
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(true)
            .maxBufferSize(1 << 20)
            .ofCsvRecord(separator == ' ' ? new TabsAsSpaces(text) : text)) {
      for (CsvRecord row : csv) {
        List<String> cells = new ArrayList<>(row.getFieldCount());
        boolean empty = true;
        for (int column = 0; column < row.getFieldCount(); column++) {
          String cell = clean(row.getField(column));
          empty &= cell.isEmpty();
          if (separator != ' ' || !cell.isEmpty()) {
            cells.add(cell);
          }
        }
        if (!empty) {
          rows.accept(row.getStartingLineNumber(), cells);
        }
      }
    } catch (CsvParseException failure) {
      throw UserError.of(
          "It is no table: a line is far too long, or a quotation mark is never closed.",
          "Check that it is the right file, with one row to a line.");
    } catch (UncheckedIOException failure) {
      throw Objects.requireNonNull(failure.getCause());
    }
  }

  /** The cells of a single line; none if it cannot be split in this way. */
  List<String> cells(String line) throws IOException {
    List<String> all = new ArrayList<>();
    try {
      forEachRow(new StringReader(line), (number, cells) -> all.addAll(cells));
    } catch (UserError tooLong) {
      return List.of();
    }
    return all;
  }

  static String clean(String cell) {
    // DOS ends a file with Ctrl-Z, and a quote after a space is no longer one to the CSV parser.
    String text = cell.replace('\u00a0', ' ').replace('\u001a', ' ').strip();
    return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
        ? text.substring(1, text.length() - 1)
        : text;
  }

  private static final class TabsAsSpaces extends Reader {
    private final Reader text;

    TabsAsSpaces(Reader text) {
      this.text = text;
    }

    @Override
    public int read(char[] into, int start, int length) throws IOException {
      int count = text.read(into, start, length);
      for (int i = start; i < start + count; i++) {
        into[i] = into[i] == '\t' ? ' ' : into[i];
      }
      return count;
    }

    @Override
    public void close() throws IOException {
      text.close();
    }
  }
}
