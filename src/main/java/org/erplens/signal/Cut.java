package org.erplens.signal;

import java.util.List;
import org.erplens.data.Epochs;

/**
 * The trials of a recording, and the events that gave none.
 *
 * @param anchors one per trial if the signal around it will be needed, else empty
 */
public record Cut(Epochs epochs, List<Anchor> anchors, List<Dropped> dropped, Findings findings) {
  /** An event that gave no trial. */
  public record Dropped(String subject, String label, String reason) {}

  public Cut {
    anchors = List.copyOf(anchors);
    dropped = List.copyOf(dropped);
  }

  /** Trials that nothing was done to. */
  public static Cut of(Epochs epochs) {
    return new Cut(epochs, List.of(), List.of(), Findings.NONE);
  }
}
