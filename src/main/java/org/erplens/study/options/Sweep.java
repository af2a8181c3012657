package org.erplens.study.options;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/** The values to try for some options of a decoder, by flag. */
record Sweep(Map<String, List<String>> values) {
  private static final int MOST_SETTINGS = 500;

  /** Reads {@code filters=1,2;dropout=0.25,0.5}, in which only these flags may occur. */
  static Sweep parse(String text, List<String> flags) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    long combinations = 1;
    for (String part : Text.split(text, ';')) {
      List<String> sides = Text.split(part, '=');
      String flag = sides.isEmpty() ? "" : sides.get(0).replaceFirst("^--", "").replace('_', '-');
      List<String> tried =
          sides.size() == 2
              ? Text.split(sides.get(1), ',').stream().distinct().toList()
              : List.of();
      if (tried.isEmpty() || !flags.contains(flag) || values.putIfAbsent(flag, tried) != null) {
        throw UserError.of(
            "'" + part + "' cannot be swept.",
            "Write OPTION=A,B,C once for each, with one of: " + String.join(", ", flags) + ".");
      }
      combinations *= tried.size();
      if (combinations > MOST_SETTINGS) {
        throw UserError.of(
            "The sweep has more than " + MOST_SETTINGS + " combinations.",
            "Try fewer values at a time.");
      }
    }
    return new Sweep(values);
  }

  /**
   * Every combination of the values of the flags that count. With none, that is one empty setting.
   */
  List<Map<String, String>> settings(Predicate<String> counts) {
    List<Map<String, String>> settings = List.of(Map.of());
    for (Map.Entry<String, List<String>> option : values.entrySet()) {
      if (counts.test(option.getKey())) {
        List<Map<String, String>> longer = new ArrayList<>();
        for (Map<String, String> before : settings) {
          for (String value : option.getValue()) {
            Map<String, String> after = new LinkedHashMap<>(before);
            after.put(option.getKey(), value);
            longer.add(after);
          }
        }
        settings = longer;
      }
    }
    return settings;
  }
}
