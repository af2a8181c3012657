package org.erplens.study.job;

import java.nio.file.Path;
import java.util.Optional;
import org.erplens.study.report.ReportFolder;

/** Where a job writes, if anywhere, and whether it may replace what is there. */
public record ReportTarget(Optional<Path> path, boolean overwrite) {
  /** Nothing is written. */
  public static final ReportTarget NONE = new ReportTarget(Optional.empty(), false);

  /** Refuses a folder that may not be written, before any work is done. */
  Optional<ReportFolder> claim() {
    return path.map(folder -> ReportFolder.claim(folder, overwrite));
  }
}
