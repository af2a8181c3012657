package org.erplens.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Plugins;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.io.parse.FileNames;

/** Reads and writes files in the format that their names' endings call for. */
public final class Formats {
  private Formats() {}

  /**
   * Reads one file.
   *
   * @throws UserError naming the file, if it cannot be read
   */
  public static Signals read(Path file, ReadSettings settings, Progress progress) {
    try {
      return readerFor(file)
          .orElseThrow(() -> UserError.of("This is no known format.", "Give an .npz file."))
          .read(file, settings, progress);
    } catch (IOException failure) {
      throw UserError.io(file, failure);
    } catch (UserError error) {
      throw error.at(file.toString());
    }
  }

  /** Writes the file whole or not at all. */
  public static void write(Signals data, Path file, Progress progress) {
    try {
      writerFor(file).write(data, file, progress);
    } catch (UserError error) {
      throw error.at(file.toString());
    }
  }

  /** Refuses, before any work is done, a name that {@link #write} would refuse. */
  public static void checkWritable(Path file) {
    writerFor(file);
    if (Files.isDirectory(file)) {
      throw UserError.in(file, "This is a folder.", "Give the name of a file to write.");
    }
  }

  /** The file and those that are written beside it. Any name is allowed. */
  public static List<Path> filesWritten(Path file) {
    Stream<Path> companions =
        Plugins.all(FormatWriter.class).stream()
            .filter(writer -> FileNames.endsWith(file, writer.extensions()))
            .flatMap(writer -> writer.companions(file).stream());
    return Stream.concat(Stream.of(file), companions).toList();
  }

  static Optional<FormatReader> readerFor(Path file) {
    return Plugins.all(FormatReader.class).stream()
        .filter(reader -> FileNames.endsWith(file, reader.extensions()))
        .findFirst();
  }

  private static FormatWriter writerFor(Path file) {
    List<FormatWriter> writers = Plugins.all(FormatWriter.class);
    return writers.stream()
        .filter(writer -> FileNames.endsWith(file, writer.extensions()))
        .findFirst()
        .orElseThrow(
            () ->
                UserError.in(
                    file,
                    "The name's ending is of no format that can be written.",
                    "End it in one of: "
                        + writers.stream()
                            .flatMap(writer -> writer.extensions().stream())
                            .collect(Collectors.joining(", "))
                        + "."));
  }
}
