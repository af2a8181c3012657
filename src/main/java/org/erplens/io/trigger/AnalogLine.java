package org.erplens.io.trigger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.io.parse.Limits;
import org.erplens.util.Text;

/** The pulses of a photodiode, a microphone or another noisy line. */
final class AnalogLine {
  // Longer than the dark part of a frame or the cycle of a tone, and shorter than any pause between
  // stimuli.
  private static final double SHORTEST_PAUSE_SECONDS = 0.025;
  private static final double LEAST_DEVIATIONS = 8;
  // A quarter of normal noise lies within this many standard deviations of its mean.
  private static final double QUARTER_DEVIATIONS = 0.32;

  private static final double DRIFT_SECONDS = 3;

  private AnalogLine() {}

  /** An event labelled 1 wherever the line crosses half the height of its pulses. */
  static List<Event> events(double[] stored, double rateHz, String name, Progress progress) {
    double[] values = fromRest(stored, rateHz);
    double noise = noise(values);
    int second = (int) Math.max(1, Math.min(values.length, rateHz));
    double[] peaks =
        IntStream.rangeClosed(0, (values.length - 1) / second)
            .mapToDouble(
                block ->
                    Arrays.stream(
                            values,
                            block * second,
                            (int) Math.min(values.length, (block + 1L) * second))
                        .map(Math::abs)
                        .max()
                        .orElse(0))
            .filter(peak -> peak > LEAST_DEVIATIONS * noise)
            .toArray();
    if (peaks.length == 0) {
      progress.warn(
          name
              + " holds neither codes nor pulses that stand out from its noise, so it gives no events.");
      return List.of();
    }
    double tall = quantile(Arrays.stream(peaks), 0.8);
    double height = quantile(Arrays.stream(peaks).filter(peak -> peak > 0.15 * tall), 0.1);
    // A line that is coupled through a capacitor swings the other way when the stimulus ends.
    double sign =
        Math.signum(
            Arrays.stream(values)
                .filter(value -> Math.abs(value) > height / 2)
                .findFirst()
                .orElse(1));
    List<Event> events = new ArrayList<>();
    double last = Double.NEGATIVE_INFINITY;
    boolean within = false;
    for (int sample = 0; sample < values.length; sample++) {
      double size = sign * values[sample];
      if (size > height / 2
          && !within
          && sample > 0
          && sample - last > SHORTEST_PAUSE_SECONDS * rateHz) {
        events.add(new Event(sample / rateHz, "1"));
        Limits.checkEvents(events.size());
      }
      // Two thresholds, so that noise on a slow edge does not cross again and again.
      within = size > height / (within ? 4 : 2);
      last = within ? sample : last;
    }
    progress.note(
        name
            + " is an analog line, so an event labelled 1 was put wherever it "
            + (sign > 0 ? "rises" : "falls")
            + " past half the height of its pulses.");
    if (tall > 1.5 * height) {
      progress.warn(
          "The pulses of "
              + name
              + " differ in height, from about "
              + Text.number(height)
              + " to "
              + Text.number(tall)
              + ", and all have one label. If the height tells the stimuli apart, give a table with --events.");
    }
    return events;
  }

  /** The distance from the resting level, which may drift as the light in a room does. */
  private static double[] fromRest(double[] values, double rateHz) {
    double rest = rest(values, rateHz);
    double[] steady = Arrays.stream(values).map(value -> value - rest).toArray();
    int block = (int) Math.max(1, Math.min(values.length, DRIFT_SECONDS * rateHz));
    double[] medians =
        IntStream.range(0, values.length / block)
            .mapToDouble(at -> quantile(Arrays.stream(values, at * block, (at + 1) * block), 0.5))
            .toArray();
    double[] drifting = new double[values.length];
    Arrays.setAll(
        drifting,
        sample -> {
          double place = Math.max(0, Math.min(medians.length - 1, (double) sample / block - 0.5));
          return values[sample]
              - medians[(int) place]
              - place % 1 * (medians[(int) Math.ceil(place)] - medians[(int) place]);
        });
    return noise(drifting) < noise(steady) / 2 ? drifting : steady;
  }

  private static double noise(double[] distances) {
    return quantile(Arrays.stream(distances).map(Math::abs), 0.25) / QUARTER_DEVIATIONS;
  }

  /** The level at the start, if the line spends a fair share of its time there; else the median. */
  private static double rest(double[] values, double rateHz) {
    double median = quantile(Arrays.stream(values), 0.5);
    double start = quantile(Arrays.stream(values).limit((long) Math.max(1, rateHz / 4)), 0.5);
    double span = quantile(Arrays.stream(values), 0.9) - quantile(Arrays.stream(values), 0.1);
    long near = Arrays.stream(values).filter(value -> Math.abs(value - start) < span / 4).count();
    return Math.abs(start - median) > span / 2 && near > values.length / 4 ? start : median;
  }

  private static double quantile(DoubleStream values, double share) {
    double[] sorted = values.sorted().toArray();
    return sorted[(int) (share * (sorted.length - 1))];
  }
}
