package org.erplens.study.prepare;

import org.erplens.data.Progress;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.events.TrialChoice;

/** Everything that turns an input into trials. */
public record TrialPlan(StudyInput input, TrialChoice choice, Preprocessing preprocessing) {
  /** Reads all the input and takes it through every step. */
  public LoadedStudy load(Progress progress) {
    return loader().load(input.sources(progress), progress);
  }

  public StudyLoader loader() {
    return new StudyLoader(choice, preprocessing, input.skipUnreadable(), input.threads());
  }

  /** As {@link #load}, for trials that are to be shifted in time. */
  public LoadedStudy loadMovable(Progress progress) {
    return loader().with(Preparer.Extra.SIGNAL, true).load(input.sources(progress), progress);
  }

  /** For work that needs no classes: unless some are named, every kind of event is taken. */
  public TrialPlan withoutNeedOfClasses() {
    return choice.classes().isAutomatic()
        ? new TrialPlan(input, choice.leniently(), preprocessing)
        : this;
  }
}
