package org.erplens.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Recording;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;

/**
 * Lays epochs end to end as one recording with a gap between any two, so that each step is written
 * once for both kinds of input. Each trial's event stands at its first sample.
 */
final class EndToEnd {
  private static final String TRIAL = "place in the input";

  private EndToEnd() {}

  static boolean isTrial(Event event) {
    return event.columns().containsKey(TRIAL);
  }

  static Recording recording(Epochs epochs, int[] trials) {
    int samples = epochs.time().samples();
    int channels = epochs.channels().size();
    if ((long) samples * channels * trials.length > Integer.MAX_VALUE - 8) {
      throw UserError.of(
          "One subject's epochs are too many to process at once.", "Split the file.");
    }
    int length = samples * trials.length;
    float[] joined = new float[channels * length];
    List<Event> events = new ArrayList<>();
    for (int place = 0; place < trials.length; place++) {
      int trial = trials[place];
      for (int channel = 0; channel < channels; channel++) {
        System.arraycopy(
            epochs.trial(trial),
            channel * samples,
            joined,
            channel * length + place * samples,
            samples);
      }
      events.add(
          new Event(
              place * samples / epochs.time().rateHz(),
              epochs.table().labels().get(trial),
              Map.of(
                  TRIAL,
                  String.valueOf(trial),
                  TrialTable.SUBJECT,
                  epochs.table().subjects().get(trial))));
    }
    List<Integer> gaps =
        IntStream.range(1, trials.length).mapToObj(place -> place * samples).toList();
    return new Recording(
        joined, epochs.time().rateHz(), epochs.channels(), events, gaps, epochs.history());
  }

  /**
   * The trials that were cut from such recordings, in their first order and with their own rows.
   */
  static Epochs restore(List<Epochs> parts, TrialTable table, double firstSampleSeconds) {
    Map<Integer, float[]> planes = new TreeMap<>();
    for (Epochs part : parts) {
      for (int trial = 0; trial < part.count(); trial++) {
        planes.put(Integer.valueOf(part.table().column(TRIAL).get(trial)), part.trial(trial));
      }
    }
    Epochs first = parts.get(0);
    TimeAxis time = first.time();
    return new Epochs(
        List.copyOf(planes.values()),
        new TimeAxis(time.startSeconds() + firstSampleSeconds, time.rateHz(), time.samples()),
        first.channels(),
        table.select(planes.keySet().stream().mapToInt(Integer::intValue).toArray()),
        parts.stream().flatMap(part -> part.history().stream()).distinct().toList());
  }

  /** Whatever anchors those trials have, in the same order. */
  static List<Anchor> anchors(List<Cut> parts) {
    Map<Integer, Anchor> anchors = new TreeMap<>();
    for (Cut part : parts) {
      for (int trial = 0; trial < part.anchors().size(); trial++) {
        anchors.put(
            Integer.valueOf(part.epochs().table().column(TRIAL).get(trial)),
            part.anchors().get(trial));
      }
    }
    return List.copyOf(anchors.values());
  }
}
