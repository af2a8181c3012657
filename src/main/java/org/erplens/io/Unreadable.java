package org.erplens.io;

import java.util.List;
import org.erplens.data.Progress;
import org.erplens.data.UserError;

/** What becomes of a study in which some files cannot be read. */
public final class Unreadable {
  private Unreadable() {}

  /**
   * Names all unreadable files at once: in one refusal, or in warnings if they are to be skipped
   * and others remain.
   *
   * @param faults the message of each
   * @param total the count of files, readable or not
   */
  public static void settle(List<String> faults, int total, boolean skip, Progress progress) {
    if (skip && faults.size() < total) {
      faults.forEach(fault -> progress.warn("Left out as unreadable: " + fault));
    } else if (total == 1 && !faults.isEmpty()) {
      throw UserError.of(faults.get(0), "");
    } else if (!faults.isEmpty()) {
      throw UserError.of(
          faults.size()
              + " of "
              + total
              + " files cannot be read:\n  "
              + String.join("\n  ", faults)
              + "\n",
          faults.size() == total
              ? "No file is left to work on."
              : "Mend or remove them, or go on without them with --skip-unreadable.");
    }
  }
}
