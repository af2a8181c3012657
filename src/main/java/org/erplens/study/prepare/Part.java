package org.erplens.study.prepare;

import java.util.List;
import org.erplens.data.Trials;
import org.erplens.io.Source;
import org.erplens.signal.Anchor;
import org.erplens.signal.Cut;
import org.erplens.signal.Findings;
import org.erplens.signal.Preprocessing;
import org.jspecify.annotations.Nullable;

/**
 * What one source gave to a study.
 *
 * @param read its row in the table of what was read
 * @param anchors one per trial, if the signal around it will be needed
 * @param applied all that its trials have been through, from the raw recording on
 */
record Part(
    Source source,
    List<Object> read,
    Labeller labels,
    Trials trials,
    List<Anchor> anchors,
    List<Cut.Dropped> dropped,
    Findings findings,
    Preprocessing applied,
    boolean wasRecording,
    @Nullable ControlCopy controls) {
  /** The same file with other trials. */
  Part with(Trials others, List<Anchor> theirAnchors, List<Cut.Dropped> lost, Preprocessing steps) {
    return new Part(
        source, read, labels, others, theirAnchors, lost, findings, steps, wasRecording, controls);
  }
}
