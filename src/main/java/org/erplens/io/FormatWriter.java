package org.erplens.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.util.Api;
import org.scijava.plugin.SciJavaPlugin;

/**
 * Writes one file format. To add a format, implement this in a public class that is annotated with
 * {@code @Plugin(type = FormatWriter.class, name = ..., label = ...)}, in any jar.
 */
@Api
public interface FormatWriter extends SciJavaPlugin {
  /** The endings of its files' names, in lower case and with the dot. */
  List<String> extensions();

  /**
   * Writes through {@link WholeFile}, and warns of whatever the format cannot keep.
   *
   * @throws org.erplens.data.UserError if the format cannot hold this kind of data
   */
  void write(Signals data, Path file, Progress progress);

  /** The other files that writing this one makes. */
  default List<Path> companions(Path file) {
    return List.of();
  }

  /**
   * Whether an existing file is known to be this writer's own work, and so may be replaced without
   * asking.
   */
  default boolean wrote(Path file) throws IOException {
    return false;
  }
}
