package org.erplens.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;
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
    Path target = file.toAbsolutePath();
    if (Files.isDirectory(target)) {
      throw UserError.in(file, "This is a folder.", "Give the name of a file to write.");
    }
    Path scratch = target.resolveSibling("." + UUID.randomUUID() + UNFINISHED);
    try {
      try {
        Path folder = Objects.requireNonNull(target.getParent());
        if (!Files.isDirectory(folder)) {
          Files.createDirectories(folder);
        }
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(scratch), 1 << 16)) {
          content.writeTo(out);
        }
        Files.move(scratch, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(scratch);
      }
    } catch (IOException failure) {
      throw UserError.io(file, failure);
    }
  }

  /** Writes text as UTF-8. */
  public static void writeText(Path file, String text) {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }
}
