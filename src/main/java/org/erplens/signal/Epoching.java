package org.erplens.signal;

import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.data.TimeAxis;
import org.erplens.signal.events.Responses;
import org.jspecify.annotations.Nullable;

/**
 * How trials are cut, detrended and baseline-corrected.
 *
 * @param windowSeconds around the event; its end is not included
 * @param windowAsked whether the window is more than a default, and so crops epoched input too
 * @param baselineSeconds both ends included; in a recording, it may lie outside the window
 * @param baselineOptional whether epoched input that does not hold the baseline goes without
 * @param atResponse whether time 0 is the response to each stimulus
 * @param stimulusBaseline whether the baseline of such trials still counts from the stimulus
 */
public record Epoching(
    Interval windowSeconds,
    boolean windowAsked,
    @Nullable Interval baselineSeconds,
    boolean baselineOptional,
    Detrend detrend,
    boolean atResponse,
    boolean stimulusBaseline) {
  /** What is removed from each channel of each trial. */
  public enum Detrend {
    NONE,
    /** The mean, after rejection has seen the trial. */
    MEAN,
    /** The least-squares line, before the baseline is taken. */
    LINEAR
  }

  /** How the step that cuts trials at their responses ends, by which it is known in a history. */
  public static final String AT_RESPONSE = " around the response to each stimulus.";

  public static final Epoching DEFAULT =
      new Epoching(new Interval(0, 0.8), false, null, false, Detrend.NONE);

  /** Of trials whose time 0 is their own event. */
  public Epoching(
      Interval windowSeconds,
      boolean windowAsked,
      @Nullable Interval baselineSeconds,
      boolean baselineOptional,
      Detrend detrend) {
    this(windowSeconds, windowAsked, baselineSeconds, baselineOptional, detrend, false, false);
  }

  public Epoching lockedToResponse(boolean locked, boolean baselineFromStimulus) {
    return new Epoching(
        windowSeconds,
        windowAsked,
        baselineSeconds,
        baselineOptional,
        detrend,
        locked,
        locked && baselineFromStimulus && baselineSeconds != null);
  }

  /** The epoching of one trial, whose baseline counts from its own time 0. */
  public Epoching at(Event event) {
    double seconds = stimulusBaseline ? Responses.reactionTime(event) : Double.NaN;
    return baselineSeconds == null || Double.isNaN(seconds)
        ? this
        : withBaseline(moved(baselineSeconds, seconds)).lockedToResponse(true, false);
  }

  public Epoching withWindow(Interval seconds) {
    return new Epoching(
        seconds, true, baselineSeconds, baselineOptional, detrend, atResponse, stimulusBaseline);
  }

  public Epoching withBaseline(@Nullable Interval seconds) {
    return new Epoching(windowSeconds, windowAsked, seconds, false, detrend)
        .lockedToResponse(atResponse, stimulusBaseline);
  }

  /** The samples of a trial at a rate. */
  public TimeAxis axis(double rateHz) {
    return new TimeAxis(
        Math.round(windowSeconds.from() * rateHz) / rateHz,
        rateHz,
        (int) Math.min(Integer.MAX_VALUE / 4, Math.round(windowSeconds.length() * rateHz)));
  }

  /** The same stretches of time, counted from another zero. */
  Epoching from(double zeroSeconds) {
    return new Epoching(
        moved(windowSeconds, zeroSeconds),
        windowAsked,
        baselineSeconds == null ? null : moved(baselineSeconds, zeroSeconds),
        baselineOptional,
        detrend);
  }

  static Interval moved(Interval interval, double zeroSeconds) {
    return new Interval(interval.from() - zeroSeconds, interval.to() - zeroSeconds);
  }
}
