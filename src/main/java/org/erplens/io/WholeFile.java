package org.erplens.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.erplens.data.UserError;
import org.erplens.util.Api;
import org.erplens.util.Internal;

/** Writes a file whole or not at all, so that a failure leaves what was there before. */
@Api
public final class WholeFile {
  /** The ending of a file that is still being written. */
  @Internal public static final String UNFINISHED = ".part";

  /** Writes a file's content. */
  @FunctionalInterface
  public interface Content {
    /** Writes to a stream that the caller closes. */
    void writeTo(OutputStream out) throws IOException;
  }

  private WholeFile() {}

  /** Writes the file, making its folder if need be. */
  public static void write(Path file, Content content) {
    writeTogether(List.of(Map.entry(file, content)));
  }

  /**
   * Writes files that only make sense together. The last is the one that names the others, and is
   * never found beside parts of another version.
   */
  @Internal
  public static void writeTogether(List<Map.Entry<Path, Content>> files) {
    Path current = files.get(0).getKey();
    try (Unfinished unfinished = new Unfinished()) {
      for (Map.Entry<Path, Content> file : files) {
        current = file.getKey();
        if (Files.isDirectory(current)) {
          throw UserError.in(current, "This is a folder.", "Give the name of a file to write.");
        }
        try (OutputStream out = new BufferedOutputStream(unfinished.open(current), 1 << 16)) {
          file.getValue().writeTo(out);
        }
      }
      unfinished.finish();
    } catch (IOException failure) {
      throw UserError.io(current, failure);
    }
  }

  /** Writes text as UTF-8. */
  public static void writeText(Path file, String text) {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }
}
