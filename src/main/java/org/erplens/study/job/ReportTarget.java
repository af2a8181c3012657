package org.erplens.study.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.erplens.data.UserError;
import org.erplens.study.prepare.StudyInput;
import org.erplens.study.report.ReportFolder;

/** Where a job writes, if anywhere, and whether it may replace what is there. */
public record ReportTarget(Optional<Path> path, boolean overwrite) {
  /** Nothing is written. */
  public static final ReportTarget NONE = new ReportTarget(Optional.empty(), false);

  /** Refuses a folder that may not be written, before any work is done. */
  Optional<ReportFolder> claim() {
    return path.map(folder -> ReportFolder.claim(folder, overwrite));
  }

  /** The same for a job that also writes these files there, which must not be among its input. */
  Optional<ReportFolder> claim(StudyInput input, String... files) {
    for (Path file :
        path.stream().flatMap(folder -> Stream.of(files).map(folder::resolve)).toList()) {
      if (Files.exists(input.output(file)) && !overwrite) {
        throw UserError.in(
            file,
            "This file holds other results.",
            "Choose another folder, or add --overwrite to write over them.");
      }
    }
    return claim();
  }
}
