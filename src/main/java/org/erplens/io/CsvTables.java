package org.erplens.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import org.erplens.data.Table;
import org.erplens.util.Text;

/** Writes result tables as CSV in UTF-8, with numbers in full. */
public final class CsvTables {
  private CsvTables() {}

  public static void write(Table table, Path file) {
    WholeFile.write(
        file,
        out -> {
          try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out)) {
            csv.writeRecord(table.headings().stream().map(CsvTables::cell).toList());
            table
                .rows()
                .forEach(row -> csv.writeRecord(row.stream().map(CsvTables::cell).toList()));
          } catch (UncheckedIOException failure) {
            throw Objects.requireNonNull(failure.getCause());
          }
        });
  }

  private static String cell(Object value) {
    String text = value.toString();
    if (value instanceof Number number) {
      return Double.isNaN(number.doubleValue()) ? "" : text;
    }
    // A spreadsheet would run such text as a formula; the apostrophe keeps it text.
    boolean formula =
        !text.isEmpty()
            && "=+-@\t\r".indexOf(text.charAt(0)) >= 0
            && Double.isNaN(Text.parse(text));
    return formula ? "'" + text : text;
  }
}
