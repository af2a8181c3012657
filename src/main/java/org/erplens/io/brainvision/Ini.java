package org.erplens.io.brainvision;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.TextFile;
import org.erplens.util.Text;

/** A BrainVision header or marker file: sections of keys and values, in any letter case. */
record Ini(Map<String, Map<String, String>> sections) {
  static final String COMMON = "Common Infos";

  /**
   * Reads a file of a kind, Header or Marker. Scripts that write one often leave out the line that
   * names it.
   */
  static Ini read(Path file, String kind) throws IOException {
    if (!TextFile.start(file, 256).matches("(?is).*(Vision|BrainAmp|Data Exchange).*" + kind + ".*")
        && !TextFile.start(file, 4096)
            .matches(
                "(?is).*"
                    + (kind.equals("Marker")
                        ? "\\[Marker Infos\\]"
                        : "\\[Common Infos\\].*NumberOfChannels")
                    + ".*")) {
      throw Faults.foreign("a BrainVision " + Text.lower(kind) + " file").at(file.toString());
    }
    Map<String, Map<String, String>> sections = new HashMap<>();
    Map<String, String> section = new LinkedHashMap<>();
    for (String line : TextFile.lines(file)) {
      String text = line.replace('\u00a0', ' ').strip();
      int equals = text.indexOf('=');
      if (text.startsWith("[") && text.endsWith("]")) {
        section =
            sections.computeIfAbsent(
                Text.lower(text.substring(1, text.length() - 1)), name -> new LinkedHashMap<>());
      } else if (equals > 0 && !text.startsWith(";")) {
        String key = Text.lower(text.substring(0, equals).strip());
        // Markers that were added by hand often repeat a number.
        section.put(
            section.containsKey(key) ? key + " " + section.size() : key,
            unquoted(text.substring(equals + 1).strip()));
      }
    }
    return new Ini(sections);
  }

  /** The entries of a section in their order, with their keys in lower case. */
  Map<String, String> section(String name) {
    return sections.getOrDefault(Text.lower(name), Map.of());
  }

  /** A value, or empty text. */
  String text(String section, String key) {
    return section(section).getOrDefault(Text.lower(key), "");
  }

  /** A number that is not negative, or the fallback if the key is absent. */
  double number(String section, String key, double fallback) {
    String text = text(section, key);
    double number = text.isEmpty() ? fallback : parse(text);
    if (!(number >= 0 && number < 1e15)) {
      throw Faults.damaged(
          text.isEmpty()
              ? "its header has no " + key
              : "its header gives " + Faults.quote(text) + " for " + key);
    }
    return number;
  }

  /** A number with a decimal point or comma, or NaN. */
  static double parse(String text) {
    return Text.parse(text.replace(',', '.'));
  }

  /** At least this many comma-separated fields of a value, in which \1 stands for a comma. */
  static List<String> fields(String value, int count) {
    String[] parts = value.split(",", -1);
    return IntStream.range(0, Math.max(count, parts.length))
        .mapToObj(index -> index < parts.length ? parts[index].replace("\\1", ",").strip() : "")
        .toList();
  }

  /** Text as one field on one line. */
  static String field(String text) {
    return text.replace(",", "\\1").replaceAll("[\\p{Cc}\\u2028\\u2029]", " ");
  }

  private static String unquoted(String value) {
    return value.length() > 1 && value.startsWith("\"") && value.endsWith("\"")
        ? value.substring(1, value.length() - 1)
        : value;
  }
}
