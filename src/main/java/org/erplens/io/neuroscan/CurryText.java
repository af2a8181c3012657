package org.erplens.io.neuroscan;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.TextFile;
import org.erplens.util.Text;

/**
 * Curry's files of parameters, labels and events: blocks of keys and values, and lists of lines.
 *
 * @param cutOff the files that end within a block or a list
 */
record CurryText(
    Map<String, Map<String, String>> blocks, Map<String, List<String>> lists, List<Path> cutOff) {
  private static final Pattern EDGE = Pattern.compile("(\\w+)\\s+(START|END)(_LIST)?(\\s*#.*)?");

  static CurryText read(List<Path> files) throws IOException {
    CurryText text = new CurryText(new HashMap<>(), new LinkedHashMap<>(), new ArrayList<>());
    for (Path file : files) {
      Map<String, String> block = new HashMap<>();
      List<String> list = null;
      boolean open = true;
      for (String stored : TextFile.lines(file)) {
        String line = stored.replace('\u00a0', ' ').strip();
        Matcher edge = EDGE.matcher(line);
        open = edge.matches() ? edge.group(2).equals("START") : open;
        if (edge.matches() && edge.group(2).equals("END")) {
          list = null;
        } else if (edge.matches() && edge.group(3) != null) {
          list = new ArrayList<>();
          text.lists.put(edge.group(1), list);
        } else if (edge.matches()) {
          block = text.blocks.computeIfAbsent(edge.group(1), name -> new HashMap<>());
        } else if (list != null && !line.isEmpty()) {
          list.add(line);
        } else if (line.contains("=")) {
          // Curry 6 writes NUM_SAMPLES for NumSamples.
          block.put(
              Text.lower(line.substring(0, line.indexOf('='))).replaceAll("[_\\s]", ""),
              line.substring(line.indexOf('=') + 1).strip());
        }
      }
      if (open) {
        text.cutOff.add(file);
      }
      if (list != null && !list.isEmpty()) {
        // It may break off within a number.
        list.remove(list.size() - 1);
      }
    }
    return text;
  }

  /** A value, or empty text. */
  String value(String block, String key) {
    return blocks.getOrDefault(block, Map.of()).getOrDefault(Text.lower(key), "");
  }

  List<String> list(String name) {
    return lists.getOrDefault(name, List.of());
  }

  /** A list of which each line must have at least so many numbers. */
  List<double[]> numbers(String name, int least) {
    Limits.checkEvents(list(name).size());
    return list(name).stream()
        .map(
            line -> {
              double[] numbers =
                  Arrays.stream(line.split("\\s+"))
                      .mapToDouble(cell -> Text.parse(cell.replace(',', '.')))
                      .toArray();
              if (numbers.length < least
                  || !Arrays.stream(numbers, 0, least).allMatch(Double::isFinite)) {
                throw Faults.damaged("its list " + name + " has the line " + Faults.quote(line));
              }
              return numbers;
            })
        .toList();
  }
}
