package org.erplens.imagej;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import ij.macro.Interpreter;
import java.io.File;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.command.Outcome;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.imagej.view.Tables;
import org.erplens.io.CsvTables;
import org.erplens.io.Json;
import org.erplens.study.analysis.FindingsFile;
import org.erplens.study.options.OptionText;
import org.erplens.util.Api;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * The results of the commands that have run, for a macro's {@code call(...)}. It needs no window,
 * so it also works headless. A table is named by its title, or by the path of a CSV file. What
 * cannot be found stops the macro, and never passes for a number.
 */
@Api
public final class Results {
  private static final Map<String, Table> TABLES = new ConcurrentSkipListMap<>();
  private static final Map<String, String> MAKERS = new HashMap<>();
  private static WeakReference<@Nullable Object> lastRunner = new WeakReference<>(null);
  private static volatile Outcome latest = Outcome.of("");

  /** The file that was last read, so that a loop over its rows reads it once. */
  private static volatile @Nullable CachedFile cached;

  private record CachedFile(File file, long modified, long bytes, Table table) {}

  private Results() {}

  /** The titles of the tables that can be read, one to a line. */
  public static String tables() {
    return String.join("\n", TABLES.keySet());
  }

  /** A table's headings, one to a line. */
  public static String headings(String table) {
    return answer(() -> String.join("\n", table(table).headings()));
  }

  /** The number of a table's rows. */
  public static String size(String table) {
    return answer(() -> String.valueOf(table(table).rows().size()));
  }

  /** One cell in full, with rows counted from 0. An empty number is NaN. */
  public static String get(String table, String column, String row) {
    return answer(
        () -> {
          Table found = table(table);
          double index = Text.parse(row);
          if (!found.headings().contains(column)
              || !(index >= 0 && index < found.rows().size() && index % 1 == 0)) {
            throw UserError.of(
                table + " has no cell '" + column + "' in row " + row + ".",
                "It has "
                    + Text.count(found.rows().size(), "row")
                    + ", counted from 0, and the columns: "
                    + String.join(", ", found.headings())
                    + ".");
          }
          return found.rows().get((int) index).get(found.headings().indexOf(column)).toString();
        });
  }

  /** The last command's summary, as the Log has it. */
  public static String summary() {
    return latest.summary();
  }

  /**
   * A part of the last command's {@code findings.json}, such as {@code verdict} or {@code
   * effects.0.peak_ms}. A list gives its items one to a line, and {@code effects.size} its length.
   */
  public static String finding(String path) {
    return answer(
        () -> {
          Path file =
              Optional.ofNullable(latest.report())
                  .map(page -> page.resolveSibling(FindingsFile.FILE))
                  .filter(Files::exists)
                  .orElseThrow(
                      () ->
                          UserError.of(
                              "The last command has no findings.",
                              "Ask right after Analyze ERP Study or Open Results."));
          JsonElement part;
          try {
            part = Json.parse(Files.readString(file), JsonElement.class, file);
          } catch (IOException failure) {
            throw UserError.io(file, failure);
          }
          for (String key : Text.split(path, '.')) {
            part =
                member(part, key)
                    .orElseThrow(
                        () ->
                            UserError.in(
                                file,
                                "It has no '" + path + "'.",
                                "Ask for verdict, concerns, effects.size or effects.0.peak_ms."));
          }
          return (part instanceof JsonArray list ? list.asList().stream() : Stream.of(part))
              .map(item -> item.isJsonPrimitive() ? item.getAsString() : item.toString())
              .collect(Collectors.joining("\n"));
        });
  }

  /**
   * Forgets what a macro must not take for this command's results: the tables of its last run, and
   * all tables from before the present macro.
   */
  static synchronized void begin(String command) {
    Object runner = Objects.requireNonNullElseGet(Interpreter.getInstance(), Thread::currentThread);
    boolean sameMacro = runner.equals(lastRunner.get());
    MAKERS.values().removeIf(maker -> !sameMacro || maker.equals(command));
    TABLES.keySet().retainAll(MAKERS.keySet());
    lastRunner = new WeakReference<>(runner);
    latest = Outcome.of("");
  }

  /** Keeps a command's tables and text, but not its data. */
  static synchronized void keep(String command, Outcome outcome) {
    for (Table table : outcome.tables()) {
      TABLES.put(Tables.title(table), table);
      MAKERS.put(Tables.title(table), command);
    }
    Outcome words = Outcome.of(outcome.summary());
    latest = outcome.report() == null ? words : words.withReport(outcome.report());
  }

  private static Optional<JsonElement> member(JsonElement part, String key) {
    if (part instanceof JsonArray list) {
      return key.equals("size")
          ? Optional.of(new JsonPrimitive(list.size()))
          : Optional.of(key)
              .filter(text -> text.matches("\\d{1,9}") && Integer.parseInt(text) < list.size())
              .map(text -> list.get(Integer.parseInt(text)));
    }
    return part instanceof JsonObject object
        ? Optional.ofNullable(object.get(key))
        : Optional.empty();
  }

  private static Table table(String name) {
    if (!Text.lower(name).endsWith(".csv")) {
      return Optional.ofNullable(TABLES.get(name))
          .orElseThrow(
              () ->
                  UserError.of(
                      "No command has made a table '" + name + "'.",
                      "Give the path of a CSV file, or one of: "
                          + String.join(", ", TABLES.keySet())
                          + "."));
    }
    File file = new File(name);
    CachedFile known = cached;
    if (known == null
        || !known.file.equals(file)
        || known.modified != file.lastModified()
        || known.bytes != file.length()) {
      known =
          new CachedFile(
              file, file.lastModified(), file.length(), CsvTables.read(OptionText.path(name)));
      cached = known;
    }
    return known.table;
  }

  private static String answer(Supplier<String> question) {
    try {
      return question.get();
    } catch (UserError error) {
      Failures.tell(error.getMessage());
      Interpreter macro = Optional.ofNullable(Interpreter.getInstance()).orElseThrow(() -> error);
      // In the middle of an expression, ImageJ would otherwise add a syntax error of its own.
      macro.setIgnoreErrors(true);
      macro.abort((String) null);
      return "NaN";
    }
  }
}
