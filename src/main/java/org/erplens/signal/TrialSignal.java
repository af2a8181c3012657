package org.erplens.signal;

import org.erplens.data.ChannelNames;
import org.erplens.data.Epochs;
import org.jspecify.annotations.Nullable;

/** What the wavelets meet: one channel of a trial, between margins of its recording. */
final class TrialSignal {
  private TrialSignal() {}

  /**
   * The margins are shifted to meet the trial, whose baseline may have been subtracted. They are
   * zero where nothing was recorded.
   */
  static double[] of(
      Epochs epochs,
      int trial,
      int channel,
      @Nullable Anchor anchor,
      int margin,
      boolean withoutOffset) {
    int samples = epochs.time().samples();
    float[] plane = epochs.trial(trial);
    double[] signal = new double[samples];
    int first = margin;
    int end = margin + samples;
    if (anchor != null) {
      int row =
          ChannelNames.indexOf(
              anchor.recording().channels(), epochs.channels().get(channel).name());
      signal = anchor.read(row, -margin, samples + 2 * margin);
      double before = plane[channel * samples] - signal[first];
      double after = plane[(channel + 1) * samples - 1] - signal[end - 1];
      while (first > 0 && anchor.holds(first - 1 - margin, 1)) {
        signal[--first] += before;
      }
      while (end < signal.length && anchor.holds(end - margin, 1)) {
        signal[end++] += after;
      }
    }
    for (int sample = 0; sample < samples; sample++) {
      signal[margin + sample] = plane[channel * samples + sample];
    }
    if (withoutOffset) {
      removeOffset(signal, first, end);
    }
    return signal;
  }

  /**
   * The authors' wavelets do not sum to zero, so an amplifier's offset would show as power at every
   * frequency. A mean within one standard deviation of zero may be the response itself, and stays.
   * One beyond two goes wholly, and between these it fades.
   */
  private static void removeOffset(double[] signal, int first, int end) {
    double mean = Vectors.mean(signal, first, end);
    double squares = 0;
    for (int sample = first; sample < end; sample++) {
      squares += (signal[sample] - mean) * (signal[sample] - mean);
    }
    double deviation = Math.sqrt(squares / (end - first));
    if (Math.abs(mean) > deviation) {
      double offset = mean * Math.min(1, Math.abs(mean) / deviation - 1);
      for (int sample = first; sample < end; sample++) {
        signal[sample] -= offset;
      }
    }
  }
}
