package org.erplens.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.erplens.Toy;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.io.Formats;
import org.erplens.io.Json;
import org.erplens.study.results.MetricsFile;

/** A small study on disk, and command lines for it. */
final class Studies {
  private Studies() {}

  /** Writes two subjects' epochs, a file each, and returns their folder. */
  static Path write(Path parent) {
    Path folder = parent.resolve("data");
    Epochs all = Toy.study(2, 60, 30, 1, 1);
    all.table()
        .groups(TrialTable.SUBJECT)
        .forEach(
            (name, trials) ->
                Formats.write(all.select(trials), folder.resolve(name + ".npz"), Progress.NONE));
    return folder;
  }

  /** The words of an evaluation by lda, unless the further words name a model. */
  static Object[] evaluate(Path input, Path output, Object... more) {
    List<Object> words = new ArrayList<>(List.of("evaluate", "--input", input, "--output", output));
    if (!List.of(more).contains("--model")) {
      words.addAll(List.of("--model", "lda"));
    }
    words.addAll(List.of(more));
    return words.toArray();
  }

  static String predictions(Path results) throws IOException {
    return Files.readString(results.resolve("predictions.csv"));
  }

  /** The tables of a result folder by name, but for the ranking, which has times in it. */
  static Map<String, String> contents(Path results) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    for (Path file : files(results, ".csv")) {
      if (!file.endsWith("ranking.csv")) {
        contents.put(results.relativize(file).toString(), Files.readString(file));
      }
    }
    return contents;
  }

  static MetricsFile metrics(Path results) throws IOException {
    Path file = results.resolve(MetricsFile.FILE);
    return Json.parse(Files.readString(file), MetricsFile.class, file);
  }

  static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }
}
