package org.erplens.study.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.evaluate.align.Alignment;
import org.erplens.figure.Figure;
import org.erplens.figure.Figures;
import org.erplens.io.CsvTables;
import org.erplens.io.parse.FileNames;
import org.erplens.study.prepare.StudyInput;
import org.erplens.study.report.ReportFolder;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * Where a command's tables and figures go. If {@code --output} is a CSV file, the first table goes
 * there and the rest beside it, named after it. Any other name is a folder for them all.
 */
final class OutputFiles {
  private final StudyInput input;
  private final @Nullable Path path;

  /** Refuses at once an output that would harm other files. */
  OutputFiles(StudyInput input, ReportTarget target) {
    this.input = input;
    boolean overwrite = target.overwrite();
    path = target.path().map(input::output).orElse(null);
    if (path != null && !isTable(path)) {
      ReportFolder.claim(path, overwrite);
      if (!overwrite && holdsResults(path)) {
        throw UserError.in(
            path,
            "This folder holds other tables or figures.",
            "Choose another folder, or add --overwrite to write over them.");
      }
    }
  }

  /**
   * Writes the long tables and all that the result holds.
   *
   * @param lengthy tables that are too long to read; the first is shown only if nothing is written
   */
  JobResult deliver(List<Table> lengthy, JobResult result) {
    return deliver(lengthy, result, Alignment.NONE);
  }

  /** The same, with the shift of the events and its curve. */
  JobResult deliver(List<Table> lengthy, JobResult unaligned, Alignment alignment) {
    JobResult result = unaligned.after(alignment);
    List<Table> tables =
        Stream.of(lengthy, result.tables(), alignment.tables()).flatMap(List::stream).toList();
    if (path == null) {
      return JobResult.of(
          result.summary(),
          Stream.concat(lengthy.stream().limit(1), result.tables().stream()).toList(),
          result.figures());
    }
    Path output = path;
    Function<String, Path> place =
        name -> input.output(isTable(output) ? beside(output, name) : output.resolve(name));
    List<Path> files = new ArrayList<>();
    tables.forEach(
        table ->
            files.add(
                files.isEmpty() && isTable(output)
                    ? output
                    : place.apply(Text.safeName(table.name()) + ".csv")));
    for (int index = 0; index < tables.size(); index++) {
      CsvTables.write(tables.get(index), files.get(index));
    }
    files.addAll(write(result.figures(), place));
    return JobResult.of(
        result.summary()
            + "\nWrote "
            + files.stream().map(Path::toString).collect(Collectors.joining(", "))
            + ".",
        result.tables(),
        result.figures());
  }

  /** Writes each figure as PNG and SVG, and returns the PNG files. */
  static List<Path> write(List<Figure> figures, Function<String, Path> place) {
    List<String> names = Figures.fileNames(figures);
    for (int index = 0; index < figures.size(); index++) {
      Figures.write(figures.get(index), place.apply(names.get(index) + ".png"));
      Figures.write(figures.get(index), place.apply(names.get(index) + ".svg"));
    }
    return names.stream().map(name -> place.apply(name + ".png")).toList();
  }

  /** For {@code a.csv} and {@code b.png}, the file {@code a-b.png}. */
  static Path beside(Path file, String name) {
    return file.resolveSibling(FileNames.name(file).replaceFirst("\\.\\w+$", "") + "-" + name);
  }

  private static boolean holdsResults(Path folder) {
    try {
      return Files.isDirectory(folder)
          && FileNames.list(folder).stream()
              .anyMatch(file -> FileNames.endsWith(file, List.of(".csv", ".png", ".svg")));
    } catch (IOException failure) {
      throw UserError.io(folder, failure);
    }
  }

  private static boolean isTable(Path file) {
    return Text.lower(file.toString()).endsWith(".csv");
  }
}
