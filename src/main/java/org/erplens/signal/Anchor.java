package org.erplens.signal;

import java.util.List;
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
 * @param epoching how the trial is cut and levelled
 */
public record Anchor(Recording recording, double position, int start, int end, Epoching epoching) {
  /** The anchor of a trial's samples around an event. */
  static Anchor of(Recording recording, Segments segments, Event event, Epoching epoching) {
    TimeAxis axis = epoching.axis(recording.rateHz());
    double onset = event.onsetSeconds() * recording.rateHz();
    int segment = segments.at(onset);

    // Rounding to the coarser grid would blur latencies that the recorder knew better.
    boolean between = resampled(recording) && Math.abs(onset - Math.rint(onset)) > 0.005;
    return new Anchor(
        recording,
        (between ? onset : Math.floor(onset + 0.5))
            + Math.rint(axis.startSeconds() * axis.rateHz()),
        segments.start(segment),
        segments.end(segment),
        epoching);
  }

  private static boolean resampled(Recording recording) {
    return recording.history().stream().anyMatch(step -> step.name().equals(TimeFilter.RESAMPLED));
  }

  /** A shift in samples, rounded where an onset would be. */
  double samples(double seconds) {
    double samples = seconds * recording.rateHz();
    return resampled(recording) && Math.abs(samples - Math.rint(samples)) > 0.005
        ? samples
        : Math.rint(samples);
  }

  Anchor movedBy(double samples) {
    return new Anchor(recording, position + samples, start, end, epoching);
  }

  /** The same trial on a short copy of its surroundings, where it starts on a sample. */
  Anchor onSamples(int before, int after) {
    int first = Math.max(-before, start - (int) Math.floor(position));
    int count = Math.min(after, end - (int) Math.floor(position)) - first;
    float[] copy = new float[recording.channels().size() * count];
    for (int channel = 0; channel < recording.channels().size(); channel++) {
      double[] row = read(channel, first, count);
      for (int sample = 0; sample < count; sample++) {
        copy[channel * count + sample] = (float) row[sample];
      }
    }
    return new Anchor(
        new Recording(copy, recording.rateHz(), recording.channels(), List.of()),
        -first,
        0,
        count,
        epoching);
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
