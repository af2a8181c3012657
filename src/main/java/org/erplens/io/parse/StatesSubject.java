package org.erplens.io.parse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** A reader of files whose headers may say whose they are. */
public interface StatesSubject {
  /**
   * What the file gives of the columns subject, session, group and condition. A value may be empty.
   */
  Map<String, String> stated(Path file) throws IOException;
}
