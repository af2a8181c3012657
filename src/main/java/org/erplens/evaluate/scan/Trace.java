package org.erplens.evaluate.scan;

import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Event;
import org.erplens.data.Recording;
import org.erplens.data.TimeAxis;

/**
 * A decoder's output along a whole recording. Its times are those where the stimulus would be.
 *
 * @param values class after class, one for every step; NaN where the window does not fit
 * @param recorded the samples of the recording as the model took it, with its events and gaps
 */
public record Trace(
    List<String> classes,
    float[] values,
    int stepSamples,
    TimeAxis recorded,
    List<Event> events,
    List<Integer> gaps) {
  public int steps() {
    return values.length / classes.size();
  }

  public double seconds(int step) {
    return (double) step * stepSamples / recorded.rateHz();
  }

  public float probability(int label, int step) {
    return values[label * steps() + step];
  }

  /** The steps whose windows fit. */
  public int[] decoded() {
    return IntStream.range(0, steps()).filter(step -> !Float.isNaN(values[step])).toArray();
  }

  /**
   * A row for each class but the reference, on the recording's own samples, joined by straight
   * lines.
   */
  public Recording aligned() {
    int length = recorded.samples();
    float[] samples = new float[(classes.size() - 1) * length];
    for (int label = 1; label < classes.size(); label++) {
      for (int sample = 0; sample < length; sample++) {
        int step = sample / stepSamples;
        float share = (float) (sample % stepSamples) / stepSamples;
        float before = probability(label, step);
        float after =
            share == 0 ? before : step + 1 < steps() ? probability(label, step + 1) : Float.NaN;
        samples[(label - 1) * length + sample] = before + share * (after - before);
      }
    }
    List<Channel> rows =
        classes.stream()
            .skip(1)
            .map(name -> new Channel("p_" + name, ChannelType.MISC, null, false))
            .toList();
    return new Recording(samples, recorded.rateHz(), rows, events, gaps, List.of());
  }
}
