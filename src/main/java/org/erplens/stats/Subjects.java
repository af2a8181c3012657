package org.erplens.stats;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.erplens.data.TrialTable;

/** Tells the people of a trial table apart. */
public final class Subjects {
  private Subjects() {}

  /**
   * Each trial's subject. A name that occurs in several experiments need not be one person, so the
   * experiment is put in front of it.
   */
  public static List<String> names(TrialTable table) {
    List<String> experiments = table.column(TrialTable.EXPERIMENT);
    String[] names = new String[table.size()];
    table
        .groups(TrialTable.SUBJECT)
        .forEach(
            (subject, trials) -> {
              boolean shared =
                  Arrays.stream(trials).mapToObj(experiments::get).distinct().count() > 1;
              for (int trial : trials) {
                names[trial] = shared ? experiments.get(trial) + "/" + subject : subject;
              }
            });
    return List.of(names);
  }

  /** The trials of each subject of {@link #names}, in order of appearance. */
  public static Map<String, int[]> groups(TrialTable table) {
    return Indices.groups(IntStream.range(0, table.size()).toArray(), names(table)::get);
  }
}
