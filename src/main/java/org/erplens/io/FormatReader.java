package org.erplens.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.util.Api;
import org.scijava.plugin.SciJavaPlugin;

/**
 * Reads one file format. To add a format, implement this in a public class that is annotated with
 * {@code @Plugin(type = FormatReader.class, name = ..., label = ...)}, in any jar.
 *
 * <p>ERP Lens applies the settings that suit every format (unit, channel names, positions, events
 * table) and refuses empty files, so a reader need not. Samples that are missing may be NaN.
 */
@Api
public interface FormatReader extends SciJavaPlugin {
  /** The endings of its files' names, in lower case and with the dot. */
  List<String> extensions();

  /**
   * Reads a file, with voltages in microvolts. Errors, notes and warnings need not name the file.
   *
   * @throws org.erplens.data.UserError if the file is damaged or of another kind
   */
  Signals read(Path file, ReadSettings settings, Progress progress) throws IOException;

  /**
   * Whether files state their units, so that {@link #read} must itself put {@link
   * ReadSettings#unit} in their place. Otherwise the samples that it returns are scaled afterwards.
   */
  default boolean statesUnits() {
    return false;
  }

  /** Whether a file with one of its endings, met in a folder, is meant as a recording. Quick. */
  default boolean isRecording(Path file) throws IOException {
    return true;
  }

  /** The other files that reading this one draws on. */
  default List<Path> companions(Path file) throws IOException {
    return List.of();
  }
}
