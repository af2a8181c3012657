package org.erplens.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
      grouped(faults, total).forEach(fault -> progress.warn("Left out as unreadable: " + fault));
    } else if (total == 1 && !faults.isEmpty()) {
      throw UserError.of(faults.get(0), "");
    } else if (!faults.isEmpty()) {
      throw UserError.of(
          faults.size()
              + " of "
              + total
              + " files cannot be read:\n  "
              + String.join("\n  ", grouped(faults, total))
              + "\n",
          faults.size() == total
              ? "No file is left to work on."
              : "Mend or remove them, or go on without them with --skip-unreadable.");
    }
  }

  /** Each cause once, after the files that it holds for. */
  private static List<String> grouped(List<String> faults, int total) {
    Map<String, List<String>> places = new LinkedHashMap<>();
    for (String fault : faults) {
      int end = Math.max(0, fault.indexOf(": "));
      places
          .computeIfAbsent(fault.substring(end), cause -> new ArrayList<>())
          .add(fault.substring(0, end));
    }
    return places.entrySet().stream()
        .map(
            cause -> {
              List<String> files = cause.getValue();
              return (files.size() == total && total > 2
                      ? files.get(0) + " and the other " + (total - 1)
                      : String.join(", ", files))
                  + cause.getKey();
            })
        .toList();
  }
}
