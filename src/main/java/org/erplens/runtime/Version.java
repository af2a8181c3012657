package org.erplens.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import org.erplens.data.UserError;

/** The version of ERP Lens, as the build states it. */
public final class Version {
  public static final String NUMBER = read();

  private Version() {}

  /** Refuses a stored file whose format is newer than this release knows. */
  public static void checkFormat(Path file, String kind, int found, int known) {
    if (found > known) {
      throw UserError.in(
          file,
          "This "
              + kind
              + " has format version "
              + found
              + ", but ERP Lens "
              + NUMBER
              + " reads up to version "
              + known
              + ".",
          "Update ERP Lens.");
    }
  }

  private static String read() {
    try (InputStream in =
        Objects.requireNonNull(Version.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
