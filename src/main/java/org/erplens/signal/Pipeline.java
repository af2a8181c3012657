package org.erplens.signal;

import java.util.List;
import java.util.Map;
import org.erplens.data.BadSpans;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Scaleograms;
import org.erplens.data.Step;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.signal.repair.FittedCleaning;

/** Carries out a {@link Preprocessing}, stage by stage. No stage changes its input. */
public record Pipeline(Preprocessing settings, int threads, Progress progress) {
  /**
   * Cleans, filters, resamples and scales a recording. Rejection judges the trial of every event,
   * so leave only those events that are to give one.
   */
  public Cleaned continuous(Recording raw) {
    Cleaned cleaned = unscaled(raw);
    return new Cleaned(
        scaled(List.of(cleaned.recording())).get(0), cleaned.findings(), cleaned.fitted());
  }

  /** The first part of {@link #continuous}, for a subject with several runs. */
  public Cleaned unscaled(Recording raw) {
    return unscaled(raw, raw.events().stream().filter(BadSpans::isBad).toList());
  }

  /**
   * The same, for a recording whose events no longer include the stretches that are marked as bad.
   */
  public Cleaned unscaled(Recording raw, List<Event> badSpans) {
    return new Cleaner(settings, 0, threads, progress).clean(raw, badSpans);
  }

  /** Filters and resamples by these settings, but cleans as was fitted to the recording before. */
  public Recording cleanedAs(FittedCleaning fitted, Recording raw) {
    return new Cleaner(settings, 0, threads, progress).cleanAs(fitted, raw);
  }

  /** The second part of {@link #continuous}, on all the runs of one subject. */
  public List<Recording> scaled(List<Recording> runs) {
    if (runs.isEmpty() || !settings.normalization().bySubject()) {
      return runs;
    }
    return settings.normalization() == Normalization.SUBJECT_MAD
        ? Scalings.byMedianDeviation(runs)
        : Whitening.of(runs, progress);
  }

  /** Cuts and baseline-corrects a trial at every event of a cleaned recording. */
  public Cut cut(Recording cleaned) {
    return cut(cleaned, false);
  }

  /** The same. Trials that are to be movable keep their anchors, and so hold the recording. */
  public Cut cut(Recording cleaned, boolean movable) {
    Epoching epoching = settings.epoching();
    Recording described =
        cleaned.withStep(
            new Step(
                    "epoch",
                    "Trials were cut "
                        + epoching.windowSeconds().inMilliseconds()
                        + (epoching.atResponse() ? Epoching.AT_RESPONSE : " around each event."))
                .with("seconds", epoching.windowSeconds()));
    for (Step step : Epocher.baselineSteps(epoching)) {
      described = described.withStep(step);
    }
    SuperletSettings scaleogram = settings.scaleogram();
    return new Epocher(described, epoching)
        .cut(movable || (scaleogram != null && scaleogram.realEdges()), threads, progress);
  }

  /**
   * Does for epochs what {@link #continuous} and {@link #cut} do for a recording. Give it the
   * settings that {@link Preprocessing#remainingAfter} leaves.
   *
   * @param movable whether the trials keep their anchors
   */
  public Cut recut(Epochs epochs, boolean movable) {
    return new Recutter(this, epochs).run(movable, Map.of());
  }

  /** The same, but each subject is cleaned as an earlier {@link Cut#fitted} says. */
  public Cut recutAs(Map<String, FittedCleaning> fitted, Epochs epochs) {
    return new Recutter(this, epochs).run(false, fitted);
  }

  /** The decoder's input: the last stage, with the scaleograms if any are asked for. */
  public Trials finish(Cut cut) {
    return settings.scaleogram() == null ? rescale(cut.epochs()) : scaleograms(cut).all();
  }

  /** The last stage, for scaleograms that are to be averaged or streamed. */
  public ScaleogramMaker scaleograms(Cut cut) {
    return new ScaleogramMaker(cut, settings, threads, progress);
  }

  private Trials rescale(Trials trials) {
    return settings.normalization() == Normalization.MIN_MAX
        ? Scalings.toUnitRange(trials)
        : trials;
  }

  /**
   * Takes finished scaleograms in place of all the stages, if they are the ones asked for, or power
   * whose logarithm is.
   *
   * @param done what they have been through; these settings are what remains after it
   */
  public Trials adopt(Scaleograms scaleograms, Preprocessing done) {
    SuperletSettings wanted = settings.scaleogram();
    SuperletSettings made = done.scaleogram();
    boolean logarithmic =
        wanted != null
            && wanted.unit() == SuperletSettings.Unit.LOG
            && Decibels.isPower(scaleograms.unit());
    if (wanted != null
        && !(made == null
            ? wanted.frequenciesHz().equals(scaleograms.frequenciesHz())
            : wanted.accepts(logarithmic ? made.withUnit(wanted.unit()) : made))) {
      throw UserError.of(
          "These scaleograms were made with other settings than those asked for.",
          "Give the recordings or epochs instead.");
    }
    TimeAxis time = scaleograms.time();
    Interval window = settings.epoching().windowSeconds();
    boolean otherWindow =
        settings.epoching().windowAsked()
            && Math.max(
                    Math.abs(window.from() - time.startSeconds()),
                    Math.abs(window.to() - time.seconds(time.samples())))
                > 1.01 / time.rateHz();
    if (otherWindow
        || (settings.resampling().exact()
            && !settings.resampling().equals(done.resampling())
            && settings.resampling().rateHz() != time.rateHz())
        || settings.changesWaves()) {
      throw UserError.of(
          "Scaleograms cannot be cleaned, filtered, resampled or cut any more.",
          "Give the recordings or epochs instead, or leave those options out.");
    }
    List<String> names = Channel.names(settings.channels().keep());
    Scaleograms chosen =
        names.isEmpty()
            ? scaleograms
            : scaleograms.selectChannels(ChannelNames.indicesOf(scaleograms.channels(), names));
    return rescale(logarithmic ? Decibels.of(chosen) : chosen);
  }
}
