package org.erplens.explain.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.Epochs;
import org.erplens.data.FrequencyBand;
import org.erplens.data.Interval;
import org.erplens.data.Step;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.explain.Averages;
import org.erplens.explain.Maps;
import org.erplens.explain.PowerChange;
import org.erplens.signal.Epoching;
import org.erplens.stats.Indices;
import org.erplens.stats.Subjects;
import org.jspecify.annotations.Nullable;

/**
 * A study's trials as the controls need them: longer, more gently filtered, and with the channels
 * and responses that a decoder does not see. Each set leaves out the trials that do not hold its
 * window, and has each trial's number in {@code input} in the column {@link #ROW}.
 *
 * @param input the decoder's trials; their table also has any reaction times that were found
 * @param waves every EEG and EOG channel, with a baseline if there is time before the event; null
 *     if there are only scaleograms
 * @param before the mean voltage in successive bins up to the event, with no baseline
 * @param fast each channel's {@link #fastPower}, as one sample
 * @param modelled for each trial, its class's waveform in a least-squares model of the recording
 *     that also has the responses and other stimuli; null if there are none, or they cannot be
 *     separated
 */
public record ControlTrials(
    Trials input,
    @Nullable Epochs waves,
    @Nullable Epochs before,
    @Nullable Epochs fast,
    @Nullable Epochs modelled) {
  public static final String ROW = "input_row";

  /** The time before the event in which the classes are compared, and the length of its bins. */
  public static final TimeAxis BEFORE = new TimeAxis(-0.75, 10, 8);

  public static final Interval BASELINE = new Interval(-0.2, 0);
  private static final Interval AROUND_RESPONSE = new Interval(-0.3, 0.2);
  private static final double BELOW_MAINS_HZ = 45;

  /**
   * A trial is left out of the ERPs if a channel swings so many times as far as it usually does.
   */
  private static final double ARTIFACT = 3;

  /** From the decoder's trials alone. */
  public static ControlTrials of(Trials input) {
    return input instanceof Epochs epochs
        ? of(input, epochs.withTable(numbered(epochs.table())))
        : new ControlTrials(input, null, null, null, null);
  }

  /** From epochs that may be longer than the decoder's, and have the column {@link #ROW}. */
  public static ControlTrials of(Trials input, Epochs epochs) {
    TimeAxis time = epochs.time();
    int zero = Math.min(time.samples(), time.nearest(0));
    if (zero < 0.045 * time.rateHz() || zero < 2) {
      return new ControlTrials(input, epochs, null, fastPower(epochs), null);
    }
    double binSeconds = zero < 0.4 * time.rateHz() ? 0.05 : 0.1;
    int width = (int) Math.max(1, Math.min(zero, Math.floor(binSeconds * time.rateHz())));
    int bins = Math.min(BEFORE.samples(), zero / width);
    int first = Math.max(0, Math.min(zero - 2, time.nearest(BASELINE.from())));
    Epochs corrected =
        epochs.withTrials(
            epochs.planes().stream()
                .map(trial -> corrected(epochs, trial, first, zero - 1))
                .toList(),
            epochs.table());
    return new ControlTrials(
        input,
        corrected.withStep(
            new Step(
                "baseline",
                "The mean "
                    + new Interval(Math.rint(1000 * time.seconds(first)) / 1000, 0).inMilliseconds()
                    + " was subtracted as the baseline.")),
        binned(epochs, zero - bins * width, width, bins),
        fastPower(corrected),
        null);
  }

  /** The decibels from 30 to 45 Hz, where muscles outweigh the brain. */
  public static Epochs fastPower(Epochs unfiltered) {
    int[] all = IntStream.range(0, unfiltered.count()).toArray();
    return PowerChange.levels(unfiltered, all, List.of(FrequencyBand.GAMMA), BELOW_MAINS_HZ);
  }

  /** The trials with their own numbers in {@link #ROW}. */
  public static TrialTable numbered(TrialTable table) {
    return table.withColumn(
        ROW, IntStream.range(0, table.size()).mapToObj(String::valueOf).toList());
  }

  /**
   * Each trial's reaction time in seconds, or for a trial without one that of the subject's next.
   */
  public static double[] lockingTimes(TrialTable table) {
    double[] times = Responding.reactionTimes(table);
    for (int[] own : Subjects.groups(table).values()) {
      double[] known =
          Arrays.stream(own).mapToDouble(trial -> times[trial]).filter(Double::isFinite).toArray();
      int next = 0;
      for (int trial : own) {
        if (Double.isNaN(times[trial]) && known.length > 0) {
          times[trial] = known[next++ % known.length];
        }
      }
    }
    return times;
  }

  /** The waves on the decoder's channels, without the trials that have an artifact. */
  public Optional<Epochs> erps() {
    return Optional.ofNullable(waves).map(this::forAveraging);
  }

  /** A class's difference in the modelled waveforms, on the decoder's channels. */
  Optional<Averages> corrected(String name) {
    return Optional.ofNullable(modelled)
        .map(this::forAveraging)
        .flatMap(all -> DifferenceWave.untested(all, name));
  }

  /** Whether time 0 is the response, and not the stimulus. */
  boolean atResponse() {
    return input.history().stream()
        .anyMatch(step -> step.sentence().contains(Epoching.AT_RESPONSE));
  }

  /** The means over {@code count} runs of {@code width} samples, each at the time of its middle. */
  static Epochs binned(Epochs epochs, int first, int width, int count) {
    TimeAxis time = epochs.time();
    List<float[]> planes = new ArrayList<>();
    for (float[] trial : epochs.planes()) {
      float[] means = new float[epochs.rows() * count];
      for (int cell = 0; cell < means.length; cell++) {
        int start = cell / count * time.samples() + first + cell % count * width;
        for (int sample = start; sample < start + width; sample++) {
          means[cell] += trial[sample] / width;
        }
      }
      planes.add(means);
    }
    TimeAxis bins =
        new TimeAxis(
            time.seconds(first) + (width - 1) / 2.0 / time.rateHz(), time.rateHz() / width, count);
    return new Epochs(planes, bins, epochs.channels(), epochs.table(), epochs.history());
  }

  private Epochs forAveraging(Epochs all) {
    List<String> names = Channel.names(input.channels());
    Epochs epochs =
        names.equals(Channel.names(all.channels()))
            ? all
            : all.selectChannels(ChannelNames.indicesOf(all.channels(), names));
    List<String> subjects = Subjects.names(epochs.table());
    List<String> labels = epochs.table().labels();
    int samples = epochs.time().samples();
    int[] trials = IntStream.range(0, epochs.count()).toArray();
    boolean[] spoilt = new boolean[trials.length];
    // Each class is judged by itself, or a large effect would count as an artifact.
    for (int[] own :
        Indices.groups(trials, trial -> List.of(subjects.get(trial), labels.get(trial))).values()) {
      for (int row = 0; row < epochs.rows(); row++) {
        int first = row * samples;
        double[] swings =
            Arrays.stream(own)
                .mapToDouble(trial -> range(epochs.trial(trial), first, samples))
                .toArray();
        double limit = ARTIFACT * StatUtils.percentile(swings, 50);
        IntStream.range(0, own.length)
            .forEach(at -> spoilt[own[at]] |= swings[at] > limit && limit > 0);
      }
      if (Arrays.stream(own).allMatch(trial -> spoilt[trial])) {
        Arrays.stream(own).forEach(trial -> spoilt[trial] = false);
      }
    }
    return epochs.select(Arrays.stream(trials).filter(trial -> !spoilt[trial]).toArray());
  }

  static float range(float[] values, int first, int count) {
    float low = values[first];
    float high = low;
    for (int at = first; at < first + count; at++) {
      low = Math.min(low, values[at]);
      high = Math.max(high, values[at]);
    }
    return high - low;
  }

  private static float[] corrected(Epochs axes, float[] trial, int first, int last) {
    double[] levels = Maps.topography(axes, trial, first, last);
    float[] values = new float[trial.length];
    for (int cell = 0; cell < values.length; cell++) {
      values[cell] = (float) (trial[cell] - levels[cell / axes.time().samples()]);
    }
    return values;
  }

  /** The trials that reach around their response or, without one, around another trial's. */
  static Optional<Epochs> aroundResponses(Epochs epochs) {
    TimeAxis time = epochs.time();
    TimeAxis around = Epoching.DEFAULT.withWindow(AROUND_RESPONSE).axis(time.rateHz());
    double[] times = lockingTimes(epochs.table());
    IntUnaryOperator start = trial -> time.nearest(times[trial] + around.startSeconds());
    int[] held =
        IntStream.range(0, times.length)
            .filter(trial -> Double.isFinite(times[trial]) && start.applyAsInt(trial) >= 0)
            .filter(trial -> start.applyAsInt(trial) <= time.samples() - around.samples())
            .toArray();
    List<float[]> planes = new ArrayList<>();
    for (int trial : held) {
      float[] plane = new float[epochs.rows() * around.samples()];
      for (int row = 0; row < epochs.rows(); row++) {
        System.arraycopy(
            epochs.trial(trial),
            row * time.samples() + start.applyAsInt(trial),
            plane,
            row * around.samples(),
            around.samples());
      }
      planes.add(plane);
    }
    TrialTable table = epochs.table().select(held);
    return held.length == 0
        ? Optional.empty()
        : Optional.of(new Epochs(planes, around, epochs.channels(), table, epochs.history()));
  }
}
