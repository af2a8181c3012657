package org.erplens.imagej.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.signal.Channels;
import org.erplens.signal.Filtering;
import org.erplens.signal.filter.TimeFilter;

/**
 * A recording, or epochs end to end, as one run of samples to page through.
 *
 * @param colours attributions to colour the traces of epochs with
 */
public record Traces(Signals data, Optional<Colours> colours) {
  /**
   * Attributions on the data's own axes.
   *
   * @param planes those of a trial; empty if it has none
   * @param argb a value's colour, or 0 if it is too small to show
   * @param caption for a trial, what red stands for and what was predicted
   */
  public record Colours(
      IntFunction<float[]> planes, DoubleToIntFunction argb, IntFunction<String> caption) {}

  public Traces {
    if (!(data instanceof Recording || data instanceof Epochs)) {
      throw UserError.of(
          "Only recordings and epochs can be shown as traces.",
          "Open scaleograms and attributions as images.");
    }
  }

  int length() {
    return data.time().samples() * data.planes().size();
  }

  double rateHz() {
    return data.time().rateHz();
  }

  /**
   * Some channels over some samples, filtered for display. Its gaps are the recording's, or the
   * borders of the trials.
   */
  Recording excerpt(int firstChannel, int channels, int first, int count, Filtering filter) {
    int samples = data.time().samples();
    // The filter needs a run-up in a recording. Trials are filtered whole, each by itself.
    int margin =
        !filter.hasBand()
            ? 0
            : (int) (rateHz() * (filter.highPassHz() > 0 ? 2 / filter.highPassHz() : 0.5));
    boolean trials = data instanceof Epochs;
    int from = trials ? first / samples * samples : Math.max(0, first - margin);
    int to =
        Math.min(
            length(),
            trials ? (first + count + samples - 1) / samples * samples : first + count + margin);
    float[] values = new float[channels * (to - from)];
    List<Integer> gaps =
        new ArrayList<>(data instanceof Recording recording ? recording.gaps() : List.of());
    for (int at = from; at < to; at += samples - at % samples) {
      gaps.add(at);
      for (int row = 0; row < channels; row++) {
        System.arraycopy(
            data.planes().get(at / samples),
            (firstChannel + row) * samples + at % samples,
            values,
            row * (to - from) + at - from,
            Math.min(samples - at % samples, to - at));
      }
    }
    List<Channel> shown = data.channels().subList(firstChannel, firstChannel + channels);
    Recording whole =
        new Recording(
            values,
            rateHz(),
            shown,
            List.of(),
            gaps.stream().map(gap -> gap - from).toList(),
            List.of());
    Recording filtered =
        new TimeFilter(filter, rateHz(), rateHz(), Progress.NONE)
            .apply(whole, IntStream.range(0, channels).toArray(), 1, Progress.NONE);
    float[] kept = new float[channels * count];
    for (int row = 0; row < channels; row++) {
      System.arraycopy(
          filtered.samples(), row * (to - from) + first - from, kept, row * count, count);
    }
    return new Recording(
        kept,
        rateHz(),
        shown,
        List.of(),
        gaps.stream().map(gap -> gap - first).toList(),
        List.of());
  }

  /**
   * A round distance between rows at which ordinary EEG of this size neither is flat nor tangles.
   */
  double usualSpacing() {
    int count = Math.min(length(), (int) (20 * rateHz()));
    Recording part =
        excerpt(
            0,
            data.channels().size(),
            (length() - count) / 2,
            count,
            rateHz() > 4 ? Filtering.band(1, 0) : Filtering.NONE);
    int[] eeg = Channels.eeg(part.channels());
    double[] sizes =
        (eeg.length > 0 ? Arrays.stream(eeg) : IntStream.range(0, part.channels().size()))
            .mapToDouble(
                row ->
                    StatUtils.percentile(
                        Arrays.stream(Channels.row(part, row, 1)).map(Math::abs).toArray(), 50))
            .filter(size -> size > 0)
            .toArray();
    return sizes.length == 0 ? 100 : TraceState.round(12 * StatUtils.percentile(sizes, 50));
  }
}
