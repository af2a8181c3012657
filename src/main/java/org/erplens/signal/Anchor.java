package org.erplens.signal;

import org.erplens.data.Event;
import org.erplens.data.Recording;
import org.erplens.data.TimeAxis;
import org.erplens.signal.filter.Sinc;
import org.erplens.signal.filter.TimeFilter;

/**
 * The place of one trial in its recording.
 *
 * @param position of the trial's first sample; it may lie between two samples
 * @param start the first sample of the unbroken stretch around it
 * @param end the sample after that stretch
 */
public record Anchor(Recording recording, double position, int start, int end) {
  /** The anchor of a trial's samples around an event. */
  static Anchor of(Recording recording, Segments segments, Event event, TimeAxis axis) {
    double onset = event.onsetSeconds() * recording.rateHz();
    int segment = segments.at(onset);
    boolean resampled =
        recording.history().stream().anyMatch(step -> step.name().equals(TimeFilter.RESAMPLED));
    // Rounding to the coarser grid would blur latencies that the recorder knew better.
    boolean between = resampled && Math.abs(onset - Math.rint(onset)) > 0.005;
    return new Anchor(
        recording,
        (between ? onset : Math.floor(onset + 0.5))
            + Math.rint(axis.startSeconds() * axis.rateHz()),
        segments.start(segment),
        segments.end(segment));
  }

  /** Whether so many samples, from an offset to the trial's first, were recorded unbroken. */
  public boolean holds(int offset, int count) {
    return position + offset >= start && Math.floor(position) + offset + count <= end;
  }

  /** Samples of one channel from an offset to the trial's first, with zeros beyond the stretch. */
  public double[] read(int channel, int offset, int count) {
    int whole = (int) Math.floor(position);
    int first = whole + offset;
    int from = Math.max(0, start - first);
    int to = Math.min(count, end - first);
    float[] samples = recording.samples();
    int row = channel * recording.length();
    double[] values = new double[count];
    if (position == whole) {
      for (int sample = from; sample < to; sample++) {
        values[sample] = samples[row + first + sample];
      }
    } else if (from < to) {
      int pad = Sinc.SHIFT.reach() + 1;
      int low = Math.max(start, first + from - pad);
      int length = Math.min(end, first + to + pad) - low;
      double[] work = new double[length + 2 * pad];
      for (int sample = 0; sample < length; sample++) {
        work[pad + sample] = samples[row + low + sample];
      }
      Sinc.reflect(work, pad, length, pad);
      for (int sample = from; sample < to; sample++) {
        values[sample] = Sinc.SHIFT.at(work, pad + position + offset + sample - low);
      }
    }
    return values;
  }
}
