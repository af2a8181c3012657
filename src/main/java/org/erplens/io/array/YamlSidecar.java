package org.erplens.io.array;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.erplens.data.Progress;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.TextFile;
import org.erplens.util.Text;

/**
 * The rate, sensors and labels in a YAML file beside a NumPy archive, as GIPSA-lab's databases have
 * them. Only plain keys and lists are looked at.
 *
 * @param rateHz NaN if it is not stated
 * @param meanings what the codes stand for, as "2 is target"
 * @param offsetSamples by which the stimuli follow their triggers
 */
record YamlSidecar(
    double rateHz, List<String> channelNames, List<String> meanings, double offsetSamples) {
  private static final Pattern ENTRY = Pattern.compile("( *)([\\w -]+):(.*)");

  static Optional<Path> find(Path file) throws IOException {
    return FileNames.beside(file, FileNames.stem(file) + ".yml", FileNames.stem(file) + ".yaml");
  }

  static YamlSidecar beside(Path file) throws IOException {
    Optional<Path> found = find(file);
    Map<String, String> values = new HashMap<>();
    List<String> names = new ArrayList<>();
    List<String> meanings = new ArrayList<>();
    String parent = "";
    int parentIndent = -1;
    for (String line : found.isPresent() ? TextFile.lines(found.get()) : List.<String>of()) {
      String text = line.replaceAll("\\h", " ").replaceFirst("(^|\\s)#.*", "");
      Matcher entry = ENTRY.matcher(text);
      if (text.strip().startsWith("- ") && parent.equals("sensors")) {
        names.add(unquoted(text.strip().substring(2)));
      } else if (entry.matches()) {
        String key = Text.lower(entry.group(2).strip());
        String value = unquoted(entry.group(3));
        if (parent.equals("labels") && entry.group(1).length() > parentIndent) {
          meanings.add(value + " is " + key);
          continue;
        } else if (key.equals("sensors")) {
          Text.split(value.replaceAll("[\\[\\]]", ""), ',')
              .forEach(name -> names.add(unquoted(name)));
        }
        values.put(key, value);
        parent = key;
        parentIndent = entry.group(1).length();
      }
    }
    return new YamlSidecar(
        Text.parse(values.getOrDefault("samplingrate", "")),
        names,
        meanings,
        Text.parse(values.getOrDefault("offset", "")));
  }

  void report(Progress progress) {
    if (!meanings.isEmpty()) {
      progress.note("By the YAML file, event " + Faults.some(meanings) + ".");
    }
    if (Math.abs(offsetSamples) > 0) {
      progress.warn(
          "The YAML file says that each stimulus is "
              + Text.number(offsetSamples)
              + " samples from its trigger. The events were not shifted.");
    }
  }

  private static String unquoted(String text) {
    return text.strip().replaceAll("^['\"]|['\"]$", "");
  }
}
