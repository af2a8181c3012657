package org.erplens.evaluate.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Trials;
import org.erplens.signal.Cut;
import org.erplens.signal.Epoching;
import org.erplens.signal.Pipeline;
import org.erplens.signal.Preprocessing;
import org.jspecify.annotations.Nullable;

/**
 * Trials cut at arbitrary times, by the very code that cuts them at events.
 *
 * @param places for each trial, the number of its time; a time whose window does not fit has none
 */
public record Windows(Trials trials, int[] places) {
  /** Cuts a cleaned recording where a stimulus would be at each of these times. */
  public static Windows cut(
      Recording recording, Preprocessing settings, double[] seconds, Progress progress) {
    Pipeline pipeline = new Pipeline(settings, 1, progress);
    Cut cut =
        pipeline.cut(
            recording.withEvents(
                IntStream.range(0, seconds.length)
                    .mapToObj(place -> new Event(seconds[place], String.valueOf(place)))
                    .toList()));
    return new Windows(
        cut.epochs().count() == 0 ? cut.epochs() : pipeline.finish(cut),
        cut.epochs().table().labels().stream().mapToInt(Integer::parseInt).toArray());
  }

  /** As {@link #cut}, for plain waves that are only baseline-corrected. */
  public static Windows ofWaves(
      Recording recording,
      Interval windowSeconds,
      @Nullable Interval baselineSeconds,
      double[] seconds,
      Progress progress) {
    return cut(
        recording,
        Preprocessing.DEFAULT.with(
            Epoching.DEFAULT.withWindow(windowSeconds).withBaseline(baselineSeconds)),
        seconds,
        progress);
  }

  /** One plane for each of so many times, filled with NaN where the window does not fit. */
  public List<float[]> planes(int times) {
    float[] unknown = new float[trials.rows() * trials.time().samples()];
    Arrays.fill(unknown, Float.NaN);
    List<float[]> planes = new ArrayList<>(Collections.nCopies(times, unknown));
    for (int trial = 0; trial < places.length; trial++) {
      planes.set(places[trial], trials.trial(trial));
    }
    return planes;
  }
}
