package org.erplens.signal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.erplens.data.Interval;
import org.erplens.data.Recording;

/** The unbroken stretches of a recording, between its gaps. */
public final class Segments {
  private final int[] bounds;
  private final double rateHz;

  public Segments(Recording recording) {
    rateHz = recording.rateHz();
    bounds =
        Stream.of(List.of(0), recording.gaps(), List.of(recording.length()))
            .flatMap(List::stream)
            .mapToInt(Integer::intValue)
            .toArray();
  }

  public int count() {
    return bounds.length - 1;
  }

  public int start(int segment) {
    return bounds[segment];
  }

  public int end(int segment) {
    return bounds[segment + 1];
  }

  public int length(int segment) {
    return end(segment) - start(segment);
  }

  /** The segment of the sample nearest to a position, or the closest segment. */
  public int at(double position) {
    int found = Arrays.binarySearch(bounds, (int) Math.floor(position + 0.5));
    return Math.max(0, Math.min(count() - 1, found >= 0 ? found : -found - 2));
  }

  /**
   * The first sample of a window around an event and the one after its last, within its segment.
   */
  public int[] around(double onsetSeconds, Interval windowSeconds) {
    int segment = at(onsetSeconds * rateHz);
    return DoubleStream.of(windowSeconds.from(), windowSeconds.to())
        .mapToInt(
            seconds ->
                (int)
                    Math.max(
                        start(segment),
                        Math.min(end(segment), Math.rint((onsetSeconds + seconds) * rateHz))))
        .toArray();
  }
}
