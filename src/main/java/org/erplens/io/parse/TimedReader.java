package org.erplens.io.parse;

import java.io.IOException;
import java.nio.file.Path;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.io.FormatReader;
import org.erplens.io.ReadSettings;

/** A reader that can also tell when a recording starts, which a table of events may need. */
public interface TimedReader extends FormatReader {
  /** What a file holds, and when it starts. */
  record Timed(Signals data, Origin origin) {}

  Timed readTimed(Path file, ReadSettings settings, Progress progress) throws IOException;

  @Override
  default Signals read(Path file, ReadSettings settings, Progress progress) throws IOException {
    return readTimed(file, settings, progress).data();
  }
}
