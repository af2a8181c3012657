package org.erplens.study.prepare;

import java.util.List;
import org.erplens.data.Event;
import org.erplens.data.Recording;
import org.erplens.io.Source;
import org.erplens.signal.Cut;
import org.erplens.signal.Findings;
import org.erplens.signal.Pipeline;
import org.erplens.signal.Preprocessing;
import org.jspecify.annotations.Nullable;

/**
 * One recording as the {@link Preparer} leaves it: cleaned, but not yet cut.
 *
 * @param read its row in the table of what was read
 * @param recorded all the events of the file
 * @param pipeline the steps that the file had not been through
 * @param applied all that it has been through, from the raw recording on
 * @param recording its events are those that are to give trials, named after their classes
 * @param unscaled the same before its subject's runs were scaled or whitened
 */
public record PreparedRecording(
    Source source,
    List<Object> read,
    Labeller labels,
    List<Event> recorded,
    Pipeline pipeline,
    Preprocessing applied,
    Findings findings,
    Recording recording,
    Recording unscaled,
    @Nullable ControlCopy controls) {
  PreparedRecording scaledTo(Recording scaled) {
    return new PreparedRecording(
        source, read, labels, recorded, pipeline, applied, findings, scaled, unscaled, controls);
  }

  /** Only trials that are to be movable hold on to the recording. */
  Part cut(boolean movable) {
    Cut cut = pipeline.cut(recording, movable);
    return new Part(
        source,
        read,
        labels,
        cut.epochs(),
        cut.anchors(),
        cut.dropped(),
        findings,
        applied,
        true,
        controls == null || movable ? controls : controls.fixed());
  }
}
