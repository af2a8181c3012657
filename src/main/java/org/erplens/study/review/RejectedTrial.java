package org.erplens.study.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.signal.Rejection;
import org.erplens.signal.events.TrialChoice;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.PreparedRecording;
import org.erplens.study.prepare.Preparer;
import org.erplens.study.prepare.TrialPlan;

/**
 * A trial that rejection would drop, whatever a person has decided about it since.
 *
 * @param onsetSeconds with the label, that of its event in the file
 */
public record RejectedTrial(double onsetSeconds, String label, String reason) {
  /** Prepares the file as the plan would, and gives the trials that it rejects, in order. */
  public static List<RejectedTrial> in(MarkedFile file, TrialPlan plan, Progress progress) {
    Optional<TrialChoice> choice = Optional.of(plan.withoutNeedOfClasses().choice());
    return new Preparer((source, data) -> choice, plan.preprocessing(), Set.of(), false, progress)
        .mapInTurn(List.of(file.source()), plan.input().threads(), RejectedTrial::in)
        .get(0);
  }

  private static List<RejectedTrial> in(PreparedRecording run) {
    List<RejectedTrial> rejected = new ArrayList<>();
    for (Event event : run.recording().events()) {
      Event own =
          run.labels()
              .origins()
              .get(Integer.parseInt(event.columns().getOrDefault(LoadedStudy.INDEX, "")));
      Rejection.automaticReason(event)
          .ifPresent(
              reason -> rejected.add(new RejectedTrial(own.onsetSeconds(), own.label(), reason)));
    }
    return rejected;
  }
}
