package org.erplens.study.prepare;

import java.util.List;
import org.erplens.data.Trials;
import org.erplens.io.Source;
import org.erplens.signal.Anchor;
import org.erplens.signal.Cut;
import org.erplens.signal.Findings;
import org.erplens.signal.Preprocessing;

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
    boolean wasRecording) {}
