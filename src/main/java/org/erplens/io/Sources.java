package org.erplens.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.parse.FileNames;

/** Finds the recordings in files and folders, and tells whose they are. */
public final class Sources {
  private Sources() {}

  /**
   * The recordings among the inputs, in a fixed order. None is read.
   *
   * @param subjectPattern a regular expression that picks the subject out of a path, or empty
   */
  public static List<Source> find(
      List<Path> inputs, ReadSettings settings, String subjectPattern, Progress progress) {
    List<Source> sources = new ArrayList<>();
    for (Path input : inputs) {
      try (Stream<Path> files = Files.walk(input)) {
        files
            .filter(
                file ->
                    file.equals(input)
                        ? !Files.isDirectory(file)
                        : Formats.readerFor(file).isPresent())
            .sorted()
            .forEach(
                file ->
                    sources.add(
                        new Source(
                            FileNames.name(file),
                            file,
                            FileNames.stem(file),
                            "",
                            "1",
                            "",
                            Map.of(),
                            listener -> Formats.read(file, settings, listener))));
      } catch (IOException failure) {
        throw UserError.io(input, failure);
      }
    }
    return sources;
  }
}
