package org.erplens.study.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.BadSpans;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.UserError;
import org.erplens.signal.Pipeline;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Rejection;
import org.erplens.signal.events.SpanRejection;
import org.erplens.signal.events.TrialChoice;
import org.erplens.study.prepare.Labeller;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.TrialPlan;

/**
 * A trial that rejection would drop, whatever a person has decided about it since.
 *
 * @param onsetSeconds with the label, that of its event in the file
 */
public record RejectedTrial(double onsetSeconds, String label, String reason) {
  /** Cleans the file as the plan would, and gives the trials that it rejects, in order. */
  public static List<RejectedTrial> in(MarkedFile file, TrialPlan plan, Progress progress) {
    if (!(file.source().read(progress) instanceof Recording raw)) {
      throw UserError.of(
          "Rejection is reviewed in continuous EEG, and these are trials.", "Open the recording.");
    }
    TrialChoice choice = plan.withoutNeedOfClasses().choice();
    Recording labelled = new Labeller(choice).label(raw, file.source());
    Map<String, Event> byIndex =
        labelled.events().stream()
            .collect(
                Collectors.toMap(
                    event -> event.columns().getOrDefault(LoadedStudy.INDEX, ""), event -> event));
    Preprocessing settings = plan.preprocessing();
    Recording cleaned =
        new Pipeline(settings, plan.input().threads(), progress)
            .unscaled(SpanRejection.apply(labelled, raw, choice, settings))
            .recording();
    List<RejectedTrial> rejected = new ArrayList<>();
    for (Event event : cleaned.events()) {
      Event own = byIndex.get(event.columns().get(LoadedStudy.INDEX));
      Optional<String> reason = Rejection.automaticReason(event);
      if (own != null && reason.isPresent()) {
        // The trial bears the name of its class by now.
        List<String> labels =
            raw.events().stream()
                .filter(one -> one.onsetSeconds() == own.onsetSeconds() && !BadSpans.isRemark(one))
                .map(Event::label)
                .toList();
        String label =
            Stream.of(own.columns().getOrDefault("event", own.label()), own.label())
                .filter(labels::contains)
                .findFirst()
                .orElse(labels.get(0));
        rejected.add(new RejectedTrial(own.onsetSeconds(), label, reason.get()));
      }
    }
    return rejected;
  }
}
