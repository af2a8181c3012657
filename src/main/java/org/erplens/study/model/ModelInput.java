package org.erplens.study.model;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.decoder.TrainedModel;
import org.erplens.io.Source;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.signal.ChannelChoice;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Rejection;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.SpanRejection;
import org.erplens.signal.events.TrialChoice;
import org.erplens.study.prepare.Experiment;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.Preparer;
import org.erplens.study.prepare.StudyLoader;
import org.erplens.util.Text;

/**
 * Prepares new data as a model's own training data were prepared, and says what it adapted.
 *
 * @param movable whether the trials are to be shifted in time afterwards
 * @param controls whether {@link LoadedStudy#controls} will be needed
 */
public record ModelInput(
    TrainedModel model, boolean skipUnreadable, int threads, boolean movable, boolean controls) {
  /** The column that is 1 for a trial that the model's rejection would have dropped. */
  public static final String REJECTED = "rejected";

  static final String DROPPING = "Trials with artifacts are dropped, as in the model's training.";

  public ModelInput(TrainedModel model, boolean skipUnreadable, int threads, boolean movable) {
    this(model, skipUnreadable, threads, movable, false);
  }

  public ModelInput withControls(boolean wanted) {
    return new ModelInput(model, skipUnreadable, threads, movable, wanted);
  }

  /**
   * The trials, on the model's axes and with its classes. Those of no class keep their own labels.
   *
   * @param choice with automatic classes, the events that made the model's classes in training
   */
  public LoadedStudy load(List<Source> sources, TrialChoice choice, Progress progress) {
    if (rejects()) {
      progress.note(DROPPING);
    }
    return load(sources, choice, settings(false), progress);
  }

  /**
   * As {@link #load}, with the trials that rejection would drop, and the column {@link #REJECTED}.
   */
  public LoadedStudy loadWithRejected(List<Source> sources, TrialChoice choice, Progress progress) {
    LoadedStudy all = load(sources, choice.keepingBadSpans(true), settings(true), progress);
    if (!rejects()
        && all.trials().history().stream()
            .noneMatch(step -> step.name().equals(SpanRejection.KEPT.name()))) {
      return all;
    }
    Set<String> clean = new HashSet<>();
    Progress quiet =
        new ForwardingProgress(progress) {
          @Override
          public void warn(String message) {}

          @Override
          public void note(String message) {}
        };
    try {
      clean.addAll(
          withControls(false)
              .load(sources, choice, settings(false), quiet)
              .trials()
              .table()
              .column(LoadedStudy.INDEX));
    } catch (UserError noTrialIsLeft) {
      // The same input has just been loaded, so only rejection can have stopped it.
      progress.checkCancelled();
    }
    TrialTable table = all.trials().table();
    List<String> marks =
        table.column(LoadedStudy.INDEX).stream()
            .map(index -> clean.contains(index) ? "0" : "1")
            .toList();
    if (marks.contains("1")) {
      progress.warn(
          "The model's training would have dropped "
              + Collections.frequency(marks, "1")
              + " of these "
              + Text.count(marks.size(), "trial")
              + " as artifacts, or for lying in a stretch marked as bad. They are decoded all the same, and marked in the column '"
              + REJECTED
              + "'.");
    }
    return all.withTrials(all.trials().withTable(table.withColumn(REJECTED, marks)));
  }

  /**
   * The trials with no rejection at all.
   *
   * @param labelsAreClasses if not, every event gives a trial under its own label
   */
  public LoadedStudy loadEveryTrial(
      List<Source> sources, TrialChoice choice, boolean labelsAreClasses, Progress progress) {
    return labelsAreClasses
        ? load(sources, choice, settings(true), progress)
        : read(
            sources.stream().map(this::adapted).toList(),
            new TrialChoice(ClassMap.AUTOMATIC, choice.responses(), choice.selection(), true),
            settings(true),
            progress);
  }

  /** Whether the model's training dropped trials with artifacts. */
  public boolean rejects() {
    return !model.manifest().preprocessing().rejection().equals(Rejection.NONE);
  }

  /** The model's preprocessing. {@link Adaptation} judges whether a file allows interpolation. */
  Preprocessing settings(boolean keepRejected) {
    Preprocessing own = model.manifest().preprocessing();
    Preprocessing settings = own.with(new ChannelChoice(own.channels().keep(), true));
    // Having a threshold changes the order of the filters, and so the last digits of the samples.
    double unreachable = own.rejection().hasThreshold() ? Float.MAX_VALUE : 0;
    return keepRejected ? settings.with(new Rejection(unreachable, false, null)) : settings;
  }

  /** The source, compared with the model whenever it is read. */
  Source adapted(Source source) {
    return Experiment.watched(
        source, (data, progress) -> new Adaptation(model.manifest(), progress).check(data, source));
  }

  private LoadedStudy load(
      List<Source> sources, TrialChoice choice, Preprocessing settings, Progress progress) {
    ModelEvents events = new ModelEvents(model.manifest(), choice);
    List<Source> watched =
        sources.stream()
            .map(
                source ->
                    Experiment.watched(
                        adapted(source), (data, heard) -> events.check(data, source, heard)))
            .toList();
    LoadedStudy study = read(watched, events.choice(), settings, progress);
    events.conclude();
    return study;
  }

  private LoadedStudy read(
      List<Source> sources, TrialChoice choice, Preprocessing settings, Progress progress) {
    LoadedStudy study =
        new StudyLoader(choice, settings, skipUnreadable, threads)
            .with(Preparer.Extra.SIGNAL, movable)
            .with(Preparer.Extra.CONTROLS, controls)
            .load(sources, progress);
    Trials trials = study.eeg();
    try {
      model.check(trials);
    } catch (UserError error) {
      throw error.at(StudyLoader.place(sources));
    }
    TransferChecks.ofSubjects(model, trials.table().subjects(), progress);
    return study.withTrials(
        trials.withTable(trials.table().withClasses(model.manifest().classes())));
  }
}
