package org.erplens.io.marks;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.io.Json;
import org.erplens.io.WholeFile;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.TextFile;
import org.erplens.runtime.Version;
import org.erplens.util.Text;

/**
 * The file {@code NAME.marks.json} beside a recording: its edits in their order.
 *
 * @param samples those of the recording, or of all its trials, by which a replaced file is noticed
 */
public record MarkFile(int formatVersion, long samples, List<Mark> marks) {
  public static final String ENDING = ".marks.json";
  private static final int FORMAT_VERSION = 1;

  private record Header(int formatVersion) {}

  public MarkFile {
    marks = List.copyOf(marks);
  }

  public static Path beside(Path recording) {
    return recording.resolveSibling(FileNames.name(recording) + ENDING);
  }

  /** The data as their marks leave them, if they have any. */
  public static Signals heeded(Signals data, Path recording, Progress progress) {
    List<Mark> marks = read(recording, data);
    if (marks.isEmpty()) {
      return data;
    }
    progress.note(
        FileNames.name(beside(recording))
            + " holds "
            + Text.count(marks.size(), "mark")
            + ", applied on reading.");
    try {
      return Marking.applied(marks, data);
    } catch (UserError error) {
      throw error.at(beside(recording).toString());
    }
  }

  /** The marks of a recording; none if it has no such file. */
  public static List<Mark> read(Path recording, Signals data) {
    Path file = beside(recording);
    if (!Files.exists(file)) {
      return List.of();
    }
    String text;
    try {
      text = TextFile.read(file);
    } catch (IOException failure) {
      throw UserError.io(file, failure);
    }
    Version.checkFormat(
        file,
        "file of marks",
        Json.parse(text, Header.class, file).formatVersion(),
        FORMAT_VERSION);
    MarkFile stored = Json.parse(text, MarkFile.class, file);
    if (stored.samples != samples(data)) {
      throw UserError.in(
          file,
          "These marks were made on "
              + stored.samples
              + " samples, and the recording now has "
              + samples(data)
              + ".",
          "Restore the recording, or move the marks away and mark it again.");
    }
    return stored.marks;
  }

  /** Replaces the file. Without marks, there is none. */
  public static void write(Path recording, Signals data, List<Mark> marks) {
    Path file = beside(recording);
    if (!marks.isEmpty()) {
      JsonElement tree = Json.tree(new MarkFile(FORMAT_VERSION, samples(data), marks));
      tree.getAsJsonObject()
          .getAsJsonArray("marks")
          .forEach(
              mark ->
                  mark.getAsJsonObject().entrySet().removeIf(part -> part.getValue().isJsonNull()));
      WholeFile.writeText(file, Json.text(tree));
      return;
    }
    try {
      Files.deleteIfExists(file);
    } catch (IOException failure) {
      throw UserError.io(file, failure);
    }
  }

  private static long samples(Signals data) {
    return (long) data.time().samples() * (data instanceof Trials trials ? trials.count() : 1);
  }
}
