package org.erplens.study.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.signal.Cut;
import org.erplens.util.Text;

/** Tells how many trials of each subject and class were kept, and why the others were not. */
public final class TrialCounts {
  private static final double WORRYING_SHARE = 0.25;
  static final String NOT_SELECTED = "not selected";
  static final String LACKS_CLASS = "since the subject lacks a class";

  private TrialCounts() {}

  static Table table(TrialTable kept, List<Cut.Dropped> dropped, Progress progress) {
    Map<String, int[]> trials = kept.groups(TrialTable.SUBJECT);
    Map<String, List<Cut.Dropped>> losses =
        dropped.stream()
            .collect(
                Collectors.groupingBy(
                    Cut.Dropped::subject, LinkedHashMap::new, Collectors.toList()));
    Set<String> subjects = new LinkedHashSet<>(trials.keySet());
    subjects.addAll(losses.keySet());
    Set<String> labels = new LinkedHashSet<>(kept.classes());
    labels.addAll(kept.labels());
    dropped.forEach(loss -> labels.add(loss.label()));
    List<List<Object>> rows = new ArrayList<>();
    for (String subject : subjects) {
      int[] own = trials.getOrDefault(subject, new int[0]);
      List<Cut.Dropped> lost = losses.getOrDefault(subject, List.of());
      for (String label : labels) {
        int count =
            (int)
                Arrays.stream(own).filter(trial -> kept.labels().get(trial).equals(label)).count();
        List<Cut.Dropped> ofLabel =
            lost.stream().filter(loss -> loss.label().equals(label)).toList();
        if (count + ofLabel.size() > 0 || kept.classes().contains(label)) {
          rows.add(List.of(subject, label, count, ofLabel.size(), reasons(ofLabel)));
        }
      }
      List<Cut.Dropped> unwanted =
          lost.stream()
              .filter(loss -> !List.of(NOT_SELECTED, LACKS_CLASS).contains(loss.reason()))
              .toList();
      if (unwanted.size() > WORRYING_SHARE * (own.length + lost.size())) {
        progress.warn(
            "Subject "
                + subject
                + " lost "
                + unwanted.size()
                + " of "
                + Text.count(own.length + lost.size(), "trial")
                + ": "
                + reasons(unwanted)
                + ".");
      }
    }
    return new Table("Trials", List.of("subject", "class", "kept", "dropped", "why"), rows);
  }

  /** The trials that are not among the selected ones, which are in rising order. */
  static List<Cut.Dropped> unselected(TrialTable table, int[] selected) {
    return IntStream.range(0, table.size())
        .filter(trial -> Arrays.binarySearch(selected, trial) < 0)
        .mapToObj(trial -> Cut.Dropped.of(table, trial, NOT_SELECTED))
        .toList();
  }

  public static String reasons(List<Cut.Dropped> dropped) {
    return dropped.stream()
        .collect(Collectors.groupingBy(Cut.Dropped::reason, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .map(entry -> entry.getValue() + " " + entry.getKey())
        .collect(Collectors.joining("; "));
  }
}
