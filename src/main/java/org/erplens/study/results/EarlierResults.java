package org.erplens.study.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.erplens.data.UserError;

/** The results that a run overwrites. They wait in a subfolder until the new ones are whole. */
record EarlierResults(Path results) {
  static final String FOLDER = "earlier-results";

  /** Tells our subfolder from one that the user gave the same name, which is never deleted. */
  private static final String MARK = ".set-aside";

  Path path() {
    return results.resolve(FOLDER);
  }

  /** Whether something of the user's has the subfolder's name. */
  boolean isTaken() {
    return Files.exists(path())
        && !isMarked()
        && !(Files.isDirectory(path()) && FileTrees.entries(path()).isEmpty());
  }

  /**
   * Takes in these entries. The record must come last, so that a killed run finds the same state
   * again.
   */
  void receive(List<Path> old) {
    if (Files.exists(path().resolve(RunRecord.FILE))) {
      if (RunRecord.read(results.resolve(RunRecord.FILE)).filter(RunRecord::finished).isEmpty()) {
        // These are themselves of an overwriting run that never finished.
        old.forEach(FileTrees::delete);
        return;
      }
      discard();
    }
    try {
      Files.createDirectories(path());
      Files.write(path().resolve(MARK), new byte[0]);
      for (Path entry : old) {
        Path target = path().resolve(results.relativize(entry));
        FileTrees.delete(target);
        Files.move(entry, target);
      }
    } catch (IOException failure) {
      throw UserError.io(results, failure);
    }
  }

  /** The mark goes last, so that a run that is killed here can finish the work. */
  void discard() {
    if (isMarked()) {
      FileTrees.entries(path()).stream()
          .filter(entry -> !entry.endsWith(MARK))
          .forEach(FileTrees::delete);
      FileTrees.delete(path());
    }
  }

  private boolean isMarked() {
    return Files.exists(path().resolve(MARK));
  }
}
