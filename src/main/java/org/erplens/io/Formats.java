package org.erplens.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.TextFile;
import org.erplens.runtime.Plugins;

/** Reads and writes files in the format that their names' endings call for. */
public final class Formats {
  private Formats() {}

  /**
   * Reads one file.
   *
   * @throws UserError naming the file, if it cannot be read
   */
  public static Signals read(Path file, ReadSettings settings, Progress progress) {
    return new FileContent(file, settings).read(progress);
  }

  /** Writes the file whole or not at all. */
  public static void write(Signals data, Path file, Progress progress) {
    try {
      filesWritten(file).forEach(Unfinished::sweep);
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

  /**
   * Refuses to write where that would replace a file that ERP Lens did not write, such as a raw
   * recording.
   */
  public static void checkReplaceable(Path file) {
    Optional<Path> existing =
        filesWritten(file).stream().filter(part -> part.toFile().length() > 0).findFirst();
    if (existing.isPresent() && !isOurs(file)) {
      throw UserError.in(
          existing.get(),
          "This file exists, and ERP Lens did not write it.",
          "Choose another --output, or add --overwrite to replace it.");
    }
  }

  private static boolean isOurs(Path file) {
    try {
      return writerFor(file).wrote(file);
    } catch (IOException | UserError unreadable) {
      return false;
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

  /** Whether a folder is itself one recording, as EGI's are. */
  public static boolean isRecordingFolder(Path folder) {
    return Files.isDirectory(folder) && FileNames.endsWith(folder, List.of(".mff"));
  }

  /** The reader for the name's ending. Of several, as for .dat, the one that knows the file. */
  static Optional<FormatReader> readerFor(Path file) {
    List<FormatReader> readers =
        Plugins.all(FormatReader.class).stream()
            .filter(reader -> FileNames.endsWith(file, reader.extensions()))
            .toList();
    return readers.stream()
        .filter(reader -> readers.size() == 1 || isRecording(reader, file))
        .findFirst()
        .or(() -> readers.stream().findFirst());
  }

  static boolean isRecording(FormatReader reader, Path file) {
    try {
      return !Files.isRegularFile(file) || reader.isRecording(file);
    } catch (IOException | RuntimeException unreadable) {
      // It must be reported, and reading it will say what is wrong.
      return true;
    }
  }

  /** The reader of a file that exists and is neither empty nor too large. */
  static FormatReader requireReader(Path file) throws IOException {
    if (Files.isSymbolicLink(file) && !Files.exists(file)) {
      throw UserError.of(
          "It is a link to a file that is not there.",
          "Fetch the file; in a DataLad data set, with 'datalad get'.");
    }
    long size = Files.size(file);
    if (isRecordingFolder(file)) {
      return readerFor(file).orElseThrow();
    } else if (!Files.isRegularFile(file)) {
      throw UserError.of("It is not an ordinary file.", "Give the name of a recording.");
    } else if (size == 0) {
      throw UserError.of("The file is empty.", "Copy or export it again.");
    } else if (size > Limits.FILE_BYTES) {
      throw UserError.of(
          "It is larger than the limit of " + (Limits.FILE_BYTES >> 30) + " GB.",
          "Split it into runs.");
    } else if (size < 300
        && TextFile.start(file, 50)
            .matches("(?s)version https://git-lfs.*|[./]*(git/)?annex/objects.*")) {
      throw UserError.of(
          "It only stands in for a file that Git has not fetched.",
          "Fetch it with 'git lfs pull' or 'datalad get'.");
    }
    Optional<UserError> other = OtherFormats.refusal(file);
    if (other.isPresent()) {
      throw other.get();
    }
    String remedy =
        FileNames.endsWith(file, List.of(".eeg", ".vmrk", ".dat", ".fdt"))
            ? "If it belongs to a BrainVision .vhdr or an EEGLAB .set file, give that one."
            : "Give a file that ends in: " + readableEndings() + ".";
    return readerFor(file)
        .filter(reader -> !FileNames.endsWith(file, List.of(".dat")) || isRecording(reader, file))
        .orElseThrow(
            () -> UserError.of("The name's ending is of no format that can be read.", remedy));
  }

  static String readableEndings() {
    return Plugins.all(FormatReader.class).stream()
        .flatMap(reader -> reader.extensions().stream())
        .distinct()
        .collect(Collectors.joining(", "));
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
