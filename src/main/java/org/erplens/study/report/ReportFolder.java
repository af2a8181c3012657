package org.erplens.study.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.io.CsvTables;
import org.erplens.util.Text;

/** A folder for the report of one command: its page, {@code figures/} and {@code tables/}. */
public record ReportFolder(Path path) {
  private static final String PAGE = "report.html";
  private static final List<String> OURS =
      List.of(PAGE, "figures", "tables", "trials.csv", "findings.json");

  /** Refuses a folder that holds other results, unless they may go; a study's never may. */
  public static ReportFolder claim(Path path, boolean overwrite) {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw UserError.in(
          path, "This is a file, and a report needs a folder.", "Choose another name.");
    } else if (Files.exists(path.resolve("run.json"))) {
      throw UserError.in(path, "This is the result folder of a study.", "Choose a new folder.");
    }
    Optional<String> taken =
        OURS.stream().filter(name -> Files.exists(path.resolve(name))).findFirst();
    if (taken.isPresent() && !overwrite) {
      throw UserError.in(
          path,
          "This folder holds other results (" + taken.get() + ").",
          "Choose another folder, or add --overwrite to write over them.");
    }
    return new ReportFolder(path);
  }

  /** Writes the tables, the figures and last the page, which it returns. */
  public Path write(Report report, List<Table> tables, int threads, Progress progress) {
    tables.forEach(table -> CsvTables.write(table, tableFile(table)));
    report.write(path.resolve(PAGE), path.resolve("figures"), threads, progress);
    return path.resolve(PAGE);
  }

  /** Where a table goes. */
  public Path tableFile(Table table) {
    return path.resolve("tables").resolve(Text.safeName(table.name()) + ".csv");
  }
}
