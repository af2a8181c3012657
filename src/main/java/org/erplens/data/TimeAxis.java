package org.erplens.data;

import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.erplens.util.Text;

/**
 * The sample times of a recording or trial.
 *
 * @param startSeconds the time of the first sample; in a trial, the event is at 0
 */
@Api
public record TimeAxis(double startSeconds, double rateHz, int samples) {
  /** Refuses an axis without samples, or without a positive rate. */
  public TimeAxis {
    if (!(rateHz > 0 && Double.isFinite(rateHz) && Double.isFinite(startSeconds)) || samples < 1) {
      throw UserError.of(
          "There is no signal in " + samples + " samples at " + Text.number(rateHz) + " Hz.",
          "Check the file, the sampling rate and the window.");
    }
  }

  /** The time of a sample, counted from 0. */
  public double seconds(int sample) {
    return startSeconds + sample / rateHz;
  }

  /** The sample closest to a time. It may lie outside the axis. */
  public int nearest(double seconds) {
    return (int) Math.round((seconds - startSeconds) * rateHz);
  }

  /** The time from the first sample to the one that would follow the last. */
  public double durationSeconds() {
    return samples / rateHz;
  }

  /** Whether both axes have the same samples, to within a hundredth of one. */
  @Internal
  public boolean matches(TimeAxis other) {
    return samples == other.samples
        && Math.abs(startSeconds - other.startSeconds) * rateHz < 0.01
        && Math.abs(seconds(samples) - other.seconds(samples)) * rateHz < 0.01;
  }

  /** The samples from one time up to another. */
  TimeAxis part(double fromSeconds, double toSeconds) {
    int first = nearest(fromSeconds);
    int end = nearest(toSeconds);
    if (first < 0 || end > samples || first >= end) {
      throw UserError.of(
          "The time "
              + new Interval(fromSeconds, toSeconds).inMilliseconds()
              + " is no part of the trials, which run "
              + span().inMilliseconds()
              + ".",
          "Choose a stretch within them.");
    }
    return new TimeAxis(seconds(first), rateHz, end - first);
  }

  Step cropStep() {
    return new Step("crop", "The trials were kept " + span().inMilliseconds() + ".");
  }

  private Interval span() {
    return new Interval(startSeconds, seconds(samples));
  }
}
