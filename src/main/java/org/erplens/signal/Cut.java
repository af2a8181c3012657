package org.erplens.signal;

import java.util.List;
import java.util.Map;
import org.erplens.data.Epochs;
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
  /** An event that gave no trial. */
  public record Dropped(String subject, String label, String reason) {}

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
