package org.erplens.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.TextFile;
import org.erplens.util.Text;

/** Writes and reads result tables as CSV in UTF-8, with numbers in full. */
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

  /**
   * Reads such a file. A column is of numbers if all its cells are numbers or empty, but for names
   * such as subject 01.
   */
  public static Table read(Path file) {
    List<List<String>> lines;
    try (CsvReader<CsvRecord> csv = CsvReader.builder().ofCsvRecord(TextFile.open(file))) {
      lines = csv.stream().map(CsvRecord::getFields).toList();
    } catch (IOException failure) {
      throw UserError.io(file, failure);
    } catch (CsvParseException | UncheckedIOException damaged) {
      lines = List.of();
    }
    if (lines.isEmpty()) {
      throw UserError.in(
          file,
          "It is no table of equal rows with headings.",
          "Give a CSV file that ERP Lens wrote.");
    }
    List<List<String>> rows = lines.subList(1, lines.size());
    List<Function<String, Object>> readers =
        IntStream.range(0, lines.get(0).size())
            .mapToObj(column -> reader(rows.stream().map(row -> row.get(column)).toList()))
            .toList();
    String name = FileNames.stem(file).replace('-', ' ');
    return new Table(
        name.isEmpty() ? name : Character.toUpperCase(name.charAt(0)) + name.substring(1),
        lines.get(0),
        rows.stream()
            .map(
                row ->
                    IntStream.range(0, row.size())
                        .mapToObj(column -> readers.get(column).apply(row.get(column)))
                        .toList())
            .toList());
  }

  private static Function<String, Object> reader(List<String> cells) {
    if (cells.stream().allMatch(cell -> cell.matches("0|-?[1-9]\\d{0,15}"))) {
      return Long::valueOf;
    }
    boolean numbers =
        cells.stream()
            .allMatch(
                cell ->
                    cell.isEmpty() || (!Double.isNaN(Text.parse(cell)) && !cell.matches("0\\d+")));
    return numbers ? Text::parse : cell -> cell;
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
