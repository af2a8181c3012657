package org.erplens.io.check;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.io.parse.Faults;

/**
 * Asks whether anything in one subject's EEG is locked to the events. Markers at the wrong times
 * leave nothing. It is a t test of each label's mean, in each channel and stretch of 40 ms, with
 * Bonferroni's correction.
 */
public final class EvokedResponse {
  private static final double WINDOW_SECONDS = 0.8;
  private static final double BIN_SECONDS = 0.04;
  private static final double ALPHA = 0.05;
  // With fewer trials, an ordinary response may well not stand out.
  private static final int FEWEST_TRIALS = 100;
  private static final int FEWEST_OF_A_LABEL = 10;
  private static final int MOST_OF_A_LABEL = 1000;
  private static final int MOST_LABELS = 16;
  private static final String ALL = "\0";

  /** The sums of the values and of their squares. */
  private static final class Sums {
    private final double[] values;
    private final double[] squares;
    private int count;

    Sums(int size) {
      values = new double[size];
      squares = new double[size];
    }
  }

  private final Map<List<Object>, Sums> sums = new HashMap<>();
  private int trials;

  /** Adds the time after each of these events of a recording. */
  public void add(Recording recording, List<Event> events) {
    int width = (int) (WINDOW_SECONDS * recording.rateHz());
    for (Event event : events) {
      long start = Math.round(event.onsetSeconds() * recording.rateHz());
      if (start >= 0 && start + width <= recording.length()) {
        add(event.label(), recording, recording.samples(), (int) start, width);
      }
    }
  }

  /** Adds some trials. */
  public void add(Epochs epochs, int[] which) {
    int start = Math.max(0, epochs.time().nearest(0));
    int width =
        Math.min(epochs.time().samples() - start, (int) (WINDOW_SECONDS * epochs.time().rateHz()));
    if (epochs.time().startSeconds() > 0.1 || epochs.time().seconds(start + width) < 0.4) {
      // A window that was chosen to lie elsewhere says nothing about the markers.
      return;
    }
    for (int trial : which) {
      add(epochs.table().labels().get(trial), epochs, epochs.trial(trial), start, width);
    }
  }

  /** Takes in what was added to another. */
  public void add(EvokedResponse other) {
    trials += other.trials;
    other.sums.forEach(
        (key, theirs) -> {
          Sums own = sums.computeIfAbsent(key, absent -> new Sums(theirs.values.length));
          own.count += theirs.count;
          Arrays.setAll(own.values, at -> own.values[at] + theirs.values[at]);
          Arrays.setAll(own.squares, at -> own.squares[at] + theirs.squares[at]);
        });
  }

  /** A sentence on the subjects who have enough trials and no response, if there are any. */
  public static List<String> doubts(Map<String, EvokedResponse> bySubject) {
    List<String> silent =
        bySubject.entrySet().stream()
            .filter(subject -> subject.getValue().isAbsent())
            .map(Map.Entry::getKey)
            .toList();
    return silent.isEmpty()
        ? List.of()
        : List.of(
            "No response to the events stands out from the noise, in any channel, for "
                + (silent.size() == bySubject.size() && silent.size() > 1
                    ? "any subject"
                    : (silent.size() > 1 ? "subjects " : "subject ") + Faults.some(silent))
                + ". The markers may be at the wrong times, or the signal may be too poor; look at the averages with erp.");
  }

  private boolean isAbsent() {
    List<Sums> tested =
        sums.values().stream().filter(own -> own.count >= FEWEST_OF_A_LABEL).toList();
    long tests = tested.stream().mapToLong(own -> own.values.length).sum();
    return trials >= FEWEST_TRIALS
        && tests > 0
        && tested.stream()
            .allMatch(
                own -> {
                  double largest =
                      IntStream.range(0, own.values.length)
                          .mapToDouble(
                              at -> {
                                double mean = own.values[at] / own.count;
                                return mean == 0
                                    ? 0
                                    : Math.abs(mean)
                                        / Math.sqrt(
                                            Math.max(
                                                    1e-12,
                                                    own.squares[at] / own.count - mean * mean)
                                                / (own.count - 1));
                              })
                          .max()
                          .orElse(0);
                  return 2
                          * tests
                          * new TDistribution(null, own.count - 1).cumulativeProbability(-largest)
                      > ALPHA;
                });
  }

  private void add(String label, Signals data, float[] plane, int start, int width) {
    int bin = (int) Math.max(1, Math.round(BIN_SECONDS * data.time().rateHz()));
    int bins = width / bin;
    int[] channels =
        IntStream.range(0, data.channels().size())
            .filter(channel -> data.channels().get(channel).type() == ChannelType.EEG)
            .toArray();
    if (bins < 5) {
      return;
    }
    trials++;
    // Runs with other channels or another rate are tested apart.
    List<Sums> open =
        Stream.of(ALL, label)
            .map(name -> List.<Object>of(name, channels.length, bins))
            .filter(key -> sums.containsKey(key) || sums.size() <= MOST_LABELS)
            .map(key -> sums.computeIfAbsent(key, absent -> new Sums(channels.length * bins)))
            .filter(own -> own.count < MOST_OF_A_LABEL)
            .toList();
    for (int row = 0; row < channels.length && !open.isEmpty(); row++) {
      double[] shape = shape(plane, channels[row] * data.time().samples() + start, bin, bins);
      for (Sums own : open) {
        for (int at = 0; at < bins; at++) {
          own.values[row * bins + at] += shape[at];
          own.squares[row * bins + at] += shape[at] * shape[at];
        }
      }
    }
    open.forEach(own -> own.count++);
  }

  /**
   * The means of the bins without their trend and at unit size, so that neither drift nor a few
   * artifacts decide.
   */
  private static double[] shape(float[] plane, int start, int bin, int bins) {
    double[] shape = new double[bins];
    double mean = 0;
    double slope = 0;
    double middle = (bins - 1) / 2.0;
    for (int at = 0; at < bins; at++) {
      for (int sample = start + at * bin; sample < start + (at + 1) * bin; sample++) {
        shape[at] += (double) plane[sample] - plane[start];
      }
      mean += shape[at] / bins;
      slope += 12 * (at - middle) * shape[at] / (bins * (bins * bins - 1.0));
    }
    double power = 0;
    for (int at = 0; at < bins; at++) {
      shape[at] -= mean + slope * (at - middle);
      power += shape[at] * shape[at];
    }
    double scale = power > 0 ? 1 / Math.sqrt(power) : 0;
    for (int at = 0; at < bins; at++) {
      shape[at] *= scale;
    }
    return shape;
  }
}
