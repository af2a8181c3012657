package org.erplens.evaluate.scan;

import java.util.stream.IntStream;
import org.erplens.data.Interval;
import org.erplens.data.TimeAxis;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/**
 * The times around an event at which a decoder is applied: whole steps from the event itself.
 *
 * @param first the number of the first step; the event is at 0
 */
public record Lags(int first, int count, int stepSamples, double rateHz) {
  private static final int MOST = 4096;

  /** The steps that lie within the range. */
  public static Lags within(Interval seconds, int stepSamples, double rateHz) {
    double first = Math.ceil(seconds.from() * rateHz / stepSamples - 1e-9);
    double count = Math.floor(seconds.to() * rateHz / stepSamples + 1e-9) - first + 1;
    if (!(count >= 2 && count <= MOST && Math.abs(first) < 1e7)) {
      throw UserError.of(
          "The range "
              + seconds
              + " s holds "
              + Text.number(count)
              + " steps of "
              + Text.number(1000 * stepSamples / rateHz)
              + " ms, and needs from 2 to "
              + MOST
              + ".",
          "Give --range in seconds, such as -1:1, or change --step.");
    }
    return new Lags((int) first, (int) count, stepSamples, rateHz);
  }

  public double[] seconds() {
    return IntStream.range(first, first + count)
        .mapToDouble(step -> (double) step * stepSamples / rateHz)
        .toArray();
  }

  public TimeAxis axis() {
    return new TimeAxis((double) first * stepSamples / rateHz, rateHz / stepSamples, count);
  }
}
