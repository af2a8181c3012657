package org.erplens.signal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.Epochs;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Step;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.signal.repair.FittedCleaning;
import org.erplens.util.Text;

/** Takes input that is already epoched through the steps that were asked for. */
final class Recutter {
  private final Pipeline pipeline;
  private final Preprocessing settings;
  private final Epochs epochs;
  private final double rateHz;
  private final Interval held;

  /** The time of the first sample at the new rate. */
  private final double firstSeconds;

  Recutter(Pipeline pipeline, Epochs epochs) {
    this.pipeline = pipeline;
    this.epochs = epochs;
    Preprocessing asked = pipeline.settings();
    rateHz = asked.resampling().rateFor(epochs.time().rateHz());
    double start = epochs.time().startSeconds() - asked.cleaning().eventShiftSeconds();
    held = new Interval(start, start + epochs.time().durationSeconds());
    // A window must give the same times as it does in a recording, whose grid runs through 0.
    boolean resampled = Math.abs(rateHz / epochs.time().rateHz() - 1) > 1e-9;
    firstSeconds =
        resampled && asked.epoching().windowAsked() ? Math.round(start * rateHz) / rateHz : start;
    Interval baseline = asked.epoching().baselineSeconds();
    if (baseline != null && asked.epoching().baselineOptional() && !holds(baseline)) {
      pipeline
          .progress()
          .warn(
              "No baseline was subtracted: the epochs do not hold the time "
                  + baseline.inMilliseconds()
                  + ".");
      settings = asked.with(asked.epoching().withBaseline(null));
    } else {
      settings = asked;
    }
  }

  private boolean holds(Interval seconds) {
    double slack = 0.99 / rateHz;
    return seconds.from() >= held.from() - slack && seconds.to() <= held.to() + slack;
  }

  /** Cleaning is fitted anew to the subjects for whom none is given. */
  Cut run(boolean keepAnchors, Map<String, FittedCleaning> given) {
    Epoching window = window();
    Epoching epoching = window.from(firstSeconds);
    ChannelChoice choice = settings.channels();
    if (epochs.count() == 0 || (!keepAnchors && given.isEmpty() && leavesSamplesAlone(epoching))) {
      return Cut.of(
          choice.keep().isEmpty()
              ? epochs
              : epochs.selectChannels(
                  ChannelNames.indicesOf(epochs.channels(), Channel.names(choice.keep()))));
    }
    Preprocessing steps = endToEnd(window);
    List<Cut> parts = new ArrayList<>();
    List<Cut.Dropped> dropped = new ArrayList<>();
    Findings findings = Findings.NONE;
    Map<String, FittedCleaning> fitted = new HashMap<>(given);
    Map<String, Set<String>> warned = new LinkedHashMap<>();
    Collection<int[]> subjects = epochs.table().groups(TrialTable.SUBJECT).values();
    for (int[] trials : subjects) {
      String subject = epochs.table().subjects().get(trials[0]);
      Progress progress = noting(subject, warned);
      Cleaner cleaner =
          new Cleaner(steps, firstSeconds - held.from(), pipeline.threads(), progress);
      Recording bridged = Dropouts.bridged(EndToEnd.recording(epochs, trials), steps, progress);
      Recording joined =
          Dropouts.marked(
              bridged.withEvents(bridged.events().stream().filter(EndToEnd::isTrial).toList()),
              bridged.events(),
              steps,
              !settings.changesWaves(),
              progress);
      FittedCleaning known = given.get(subject);
      Cleaned cleaned =
          known == null
              ? cleaner.clean(joined, List.of())
              : new Cleaned(cleaner.cleanAs(known, joined), Findings.NONE, known);
      fitted.put(subject, cleaned.fitted());
      Cut cut =
          new Epocher(pipeline.scaled(List.of(cleaned.recording())).get(0), epoching)
              .cut(keepAnchors, pipeline.threads(), pipeline.progress());
      parts.add(cut);
      dropped.addAll(cut.dropped());
      findings = findings.and(cleaned.findings());
    }
    warned.forEach(
        (message, who) ->
            pipeline
                .progress()
                .warn(
                    who.size() == subjects.size()
                        ? message
                        : message
                            + " This concerns "
                            + Text.count(who.size(), "subject")
                            + ": "
                            + String.join(", ", who)
                            + "."));
    Epochs result =
        EndToEnd.restore(parts.stream().map(Cut::epochs).toList(), epochs.table(), firstSeconds);
    for (Step step : steps()) {
      result = result.withStep(step);
    }
    return new Cut(result, EndToEnd.anchors(parts), dropped, findings, fitted);
  }

  /** The settings for the epochs laid end to end, with each event at its trial's first sample. */
  private Preprocessing endToEnd(Epoching window) {
    Rejection rejection = settings.rejection();
    if (rejection.fasterWindowSeconds() != null) {
      pipeline.progress().note("The input is epoched, so FASTER judges each trial's own window.");
    }
    // Rejection judges the old samples, which may start a little after the new ones.
    Interval judged =
        new Interval(
            Math.max(window.windowSeconds().from(), held.from()),
            Math.min(window.windowSeconds().to(), held.to()));
    return settings
        .with(settings.cleaning().unshifted())
        .with(window.withWindow(judged).from(held.from()))
        .with(
            new Rejection(
                rejection.thresholdMicrovolts(),
                rejection.faster(),
                null,
                rejection.eogMicrovolts()));
  }

  /** A listener that notes whom each warning concerns, so that it can be given once. */
  private Progress noting(String subject, Map<String, Set<String>> warned) {
    return new ForwardingProgress(pipeline.progress()) {
      @Override
      public void warn(String message) {
        warned.computeIfAbsent(message, key -> new LinkedHashSet<>()).add(subject);
      }
    };
  }

  private List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    if (settings.cleaning().eventShiftSeconds() != 0) {
      steps.add(EventShift.step(settings.cleaning().eventShiftSeconds()));
    }
    if (settings.epoching().windowAsked()) {
      steps.add(
          new Step(
              "crop",
              "The trials were kept "
                  + settings.epoching().windowSeconds().inMilliseconds()
                  + "."));
    }
    steps.addAll(Epocher.baselineSteps(settings.epoching()));
    return steps;
  }

  private boolean leavesSamplesAlone(Epoching epoching) {
    TimeAxis own = new TimeAxis(0, epochs.time().rateHz(), epochs.time().samples());
    return !settings.changesWaves()
        && epochs.channels().stream().noneMatch(Channel::bad)
        && ChannelNames.missing(epochs.channels(), Channel.names(settings.channels().keep()))
            .isEmpty()
        && epoching.axis(rateHz).matches(own)
        && !Dropouts.mayBeIn(epochs);
  }

  /** The window and baseline, once it is known that the epochs hold them. */
  private Epoching window() {
    Epoching asked = settings.epoching();
    Epoching epoching = asked.windowAsked() ? asked : asked.withWindow(held);
    TimeAxis axis = epoching.from(firstSeconds).axis(rateHz);
    double samples = Math.ceil(held.length() * rateHz - 1e-9);
    if (axis.startSeconds() < 0
        || Math.rint(axis.startSeconds() * rateHz) + axis.samples() > samples) {
      throw outside("window", epoching.windowSeconds());
    }
    Interval baseline = asked.baselineSeconds();
    if (baseline == null) {
      return epoching;
    }
    if (!holds(baseline)) {
      throw outside("baseline", baseline);
    }
    return epoching.withBaseline(
        new Interval(
            Math.max(baseline.from(), held.from()),
            Math.min(
                baseline.to(), Math.min(held.to(), firstSeconds + held.length()) - 1e-3 / rateHz)));
  }

  private UserError outside(String what, Interval seconds) {
    return UserError.of(
        "The "
            + what
            + " "
            + seconds.inMilliseconds()
            + " does not lie within the epochs, which run "
            + held.inMilliseconds()
            + ".",
        "Give the recordings instead, or a " + what + " within the epochs.");
  }
}
