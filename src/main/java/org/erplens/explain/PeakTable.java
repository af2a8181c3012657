package org.erplens.explain;

import java.util.ArrayList;
import java.util.List;
import org.erplens.data.Table;
import org.erplens.data.TimeAxis;

/** When and where each class differs, as a table. */
public final class PeakTable {
  private PeakTable() {}

  /** The peaks of the group and, if there are several subjects, each subject's first. */
  public static Table of(List<ClassMaps> classes) {
    List<List<Object>> rows = new ArrayList<>();
    for (ClassMaps maps : classes) {
      maps.peaks().forEach(peak -> rows.add(row(maps, "all", peak)));
      List<String> subjects = maps.attribution().subjects();
      for (int subject = 0; subjects.size() > 1 && subject < subjects.size(); subject++) {
        ClassMaps own = maps.only(subject);
        if (!own.peaks().isEmpty()) {
          rows.add(row(own, subjects.get(subject), own.mainPeak()));
        }
      }
    }
    return new Table(
        "Attribution peaks",
        List.of(
            "class",
            "subject",
            "trials",
            "peak (ms)",
            "from (ms)",
            "to (ms)",
            "height",
            "strongest channels"),
        rows);
  }

  private static List<Object> row(ClassMaps maps, String subject, Peak peak) {
    TimeAxis time = maps.axes().time();
    Latency latency = Latency.of(maps, peak);
    return List.of(
        maps.name(),
        subject,
        maps.attribution().members().length,
        latency.resolved() ? Long.valueOf(latency.ms()) : "",
        Peak.milliseconds(time, peak.first()),
        Peak.milliseconds(time, peak.last()),
        peak.height(),
        maps.names(maps.effectChannels(peak, 4)));
  }
}
