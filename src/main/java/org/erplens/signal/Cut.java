package org.erplens.signal;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.erplens.data.Epochs;
import org.erplens.data.TrialTable;
import org.erplens.signal.repair.FittedCleaning;

/**
 * The trials of a recording, and the events that gave none.
 *
 * @param anchors one per trial if the signal around it will be needed, else empty
 * @param fitted the cleaning of each subject, if epochs were cleaned
 */
public record Cut(
    Epochs epochs,
    List<Anchor> anchors,
    List<Dropped> dropped,
    Findings findings,
    Map<String, FittedCleaning> fitted) {
  /** An event that gave no trial, with the columns that its trial would have had. */
  public record Dropped(Map<String, String> columns, String reason) {
    /** A trial that was cut, and is left out after all. */
    public static Dropped of(TrialTable table, int trial, String reason) {
      return new Dropped(
          table.columns().entrySet().stream()
              .collect(
                  Collectors.toUnmodifiableMap(
                      Map.Entry::getKey, column -> column.getValue().get(trial))),
          reason);
    }

    public String subject() {
      return columns.getOrDefault(TrialTable.SUBJECT, "");
    }

    public String label() {
      return columns.getOrDefault(TrialTable.LABEL, "");
    }
  }

  public Cut {
    anchors = List.copyOf(anchors);
    dropped = List.copyOf(dropped);
  }

  public Cut(Epochs epochs, List<Anchor> anchors, List<Dropped> dropped, Findings findings) {
    this(epochs, anchors, dropped, findings, Map.of());
  }

  /** Trials that nothing was done to. */
  public static Cut of(Epochs epochs) {
    return new Cut(epochs, List.of(), List.of(), Findings.NONE);
  }
}
