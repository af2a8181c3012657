package org.erplens.io.marks;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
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
import org.jspecify.annotations.Nullable;

/**
 * The file {@code NAME.marks.json} beside a recording: its edits in their order.
 *
 * @param samples those of the recording, or of all its trials
 * @param fingerprint whether the signal rises, at evenly spread places, as bits in Base64. That
 *     tells one recording from another, whatever unit it is read in. Version 1 has none.
 */
public record MarkFile(
    int formatVersion, long samples, @Nullable String fingerprint, List<Mark> marks) {
  public static final String ENDING = ".marks.json";

  private static final int FORMAT_VERSION = 2;
  private static final int PLACES = 960;
  // Scaling to another unit may round two neighbouring samples to one value.
  private static final int MOST_CHANGED = 10;
  private static final int PATIENCE_MS = 10_000;
  private static final int POLL_MS = 10;

  private record Header(int formatVersion) {}

  public MarkFile {
    marks = List.copyOf(marks);
    if (fingerprint != null) {
      Base64.getDecoder().decode(fingerprint);
    }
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
    if (stored.fingerprint != null) {
      BitSet changed = BitSet.valueOf(Base64.getDecoder().decode(stored.fingerprint));
      changed.xor(rises(data));
      if (changed.cardinality() > MOST_CHANGED) {
        throw UserError.in(
            file,
            "These marks were made on other samples than the recording now holds.",
            "Restore the recording and read it with the --signal that it was marked with, or move the marks away and mark it again.");
      }
    }
    return stored.marks;
  }

  /** Changes the marks as they are now, while other programs that would do so wait. */
  public static List<Mark> update(Path recording, Signals data, UnaryOperator<List<Mark>> change) {
    Path lock = recording.resolveSibling("." + FileNames.name(recording) + ".lock");
    try {
      acquire(lock);
      try {
        List<Mark> marks = change.apply(read(recording, data));
        write(recording, data, marks);
        return marks;
      } finally {
        Files.deleteIfExists(lock);
      }
    } catch (IOException failure) {
      throw UserError.io(beside(recording), failure);
    }
  }

  /**
   * Creating a file excludes others on network drives too. An edit takes a moment, so a lock that
   * stays is that of a killed program.
   */
  private static void acquire(Path lock) throws IOException {
    long stamp = 0;
    for (int waitedMs = 0; ; waitedMs += POLL_MS) {
      try {
        Files.createFile(lock);
        return;
      } catch (FileAlreadyExistsException held) {
        long modified = lock.toFile().lastModified();
        waitedMs = modified == stamp ? waitedMs : 0;
        stamp = modified;
        if (waitedMs > PATIENCE_MS) {
          Files.deleteIfExists(lock);
        }
        LockSupport.parkNanos(POLL_MS * 1_000_000L);
      }
    }
  }

  /** Replaces the file. Without marks, there is none. */
  private static void write(Path recording, Signals data, List<Mark> marks) {
    Path file = beside(recording);
    if (!marks.isEmpty()) {
      JsonElement tree =
          Json.tree(
              new MarkFile(
                  FORMAT_VERSION,
                  samples(data),
                  Base64.getEncoder().encodeToString(rises(data).toByteArray()),
                  marks));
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

  private static BitSet rises(Signals data) {
    List<float[]> planes = data.planes();
    BitSet rises = new BitSet();
    for (int place = 0; place < PLACES; place++) {
      float[] plane = planes.get((int) ((long) place * planes.size() / PLACES));
      // Steps of the golden ratio never fall into line with the channels.
      int at = (int) (place * 0.6180339887498949 % 1 * (plane.length - 1));
      rises.set(place, plane[Math.min(at + 1, plane.length - 1)] > plane[at]);
    }
    return rises;
  }
}
