package org.erplens.study.prepare;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.erplens.data.Epochs;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.io.Source;
import org.erplens.signal.Anchor;
import org.erplens.signal.Cut;
import org.erplens.signal.Findings;
import org.erplens.signal.Preprocessing;
import org.erplens.util.Text;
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
  static final List<String> HEADINGS =
      List.of("file", "subject", "kind", "channels", "rate (Hz)", "length (s)", "events");

  /** A file's row under the {@link #HEADINGS}. */
  static List<Object> row(Source source, String kind, Signals data, int events) {
    int subjects =
        data instanceof Trials trials ? trials.table().groups(TrialTable.SUBJECT).size() : 1;
    String subject =
        data instanceof Trials trials && subjects == 1
            ? trials.table().subjects().get(0)
            : source.subject();
    return List.of(
        source.name(),
        subjects > 1 ? Text.count(subjects, "subject") : subject,
        kind,
        data.channels().size(),
        data.time().rateHz(),
        data.time().durationSeconds(),
        events);
  }

  /** The same file with other trials. */
  Part with(Trials others, List<Anchor> theirAnchors, List<Cut.Dropped> lost, Preprocessing steps) {
    return new Part(
        source, read, labels, others, theirAnchors, lost, findings, steps, wasRecording, controls);
  }

  /** Whether some subject's epochs come in files that differ in their classes. */
  static boolean holdClassesApart(List<Part> parts) {
    Map<String, Set<Set<String>>> bySubject = new HashMap<>();
    for (Part part : parts) {
      TrialTable table = part.trials.table();
      if (!part.wasRecording && part.trials instanceof Epochs) {
        table
            .groups(TrialTable.SUBJECT)
            .forEach(
                (subject, own) ->
                    bySubject
                        .computeIfAbsent(subject, key -> new HashSet<>())
                        .add(Set.copyOf(table.select(own).labels())));
      }
    }
    return bySubject.values().stream().anyMatch(files -> files.size() > 1);
  }

  Part withTrials(Trials others) {
    return new Part(
        source, read, labels, others, anchors, dropped, findings, applied, wasRecording, controls);
  }
}
