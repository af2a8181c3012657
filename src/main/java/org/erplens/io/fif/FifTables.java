package org.erplens.io.fif;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.erplens.data.TrialTable;
import org.erplens.io.Json;

/** MNE's tables, which are JSON with an object for each row. */
final class FifTables {
  private static final Pattern NUMBER = Pattern.compile("(-?(0|[1-9]\\d{0,14})(\\.\\d+)?)?");

  private FifTables() {}

  /** So many rows, which are empty unless the text has as many. */
  static List<Map<String, String>> read(String text, int count, Path file) {
    JsonArray records = text.isEmpty() ? new JsonArray() : Json.parse(text, JsonArray.class, file);
    List<Map<String, String>> rows = new ArrayList<>();
    for (int row = 0; row < count; row++) {
      Map<String, String> cells = new LinkedHashMap<>();
      if (records.size() == count && records.get(row) instanceof JsonObject record) {
        record
            .asMap()
            .forEach(
                (name, value) ->
                    cells.put(name, value instanceof JsonPrimitive cell ? cell.getAsString() : ""));
      }
      rows.add(cells);
    }
    return rows;
  }

  /** The columns that have any cell, as numbers if all cells are. A subject 007 is no number. */
  static List<JsonObject> records(Map<String, List<String>> columns, int count) {
    List<JsonObject> records = Stream.generate(JsonObject::new).limit(count).toList();
    for (Map.Entry<String, List<String>> column : columns.entrySet()) {
      List<String> cells = column.getValue();
      boolean any = !cells.stream().allMatch(String::isEmpty);
      boolean numbers = cells.stream().allMatch(NUMBER.asMatchPredicate());
      for (int row = 0; any && row < count; row++) {
        String cell = cells.get(row);
        JsonElement value = numbers ? JsonParser.parseString(cell) : new JsonPrimitive(cell);
        records.get(row).add(column.getKey(), cell.isEmpty() ? JsonNull.INSTANCE : value);
      }
    }
    return records;
  }

  static void write(TrialTable table, FifOutput out) throws IOException {
    out.block(Fif.METADATA, () -> out.json(Fif.COMMENT, records(table.columns(), table.size())));
  }
}
