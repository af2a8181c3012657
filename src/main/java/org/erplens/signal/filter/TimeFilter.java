package org.erplens.signal.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Step;
import org.erplens.data.UserError;
import org.erplens.runtime.Workers;
import org.erplens.signal.Filtering;
import org.erplens.signal.Segments;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** Filters and resamples a recording in one pass, each stretch between gaps by itself. */
public final class TimeFilter {
  /** The name of the step after which onsets may lie between samples. */
  public static final String RESAMPLED = "resample";

  private final double ownRateHz;
  private final double rateHz;
  private final List<ZeroPhaseFilter> filters = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private final @Nullable Sinc sinc;

  /** Where the first new sample lies, in old samples from the first. */
  private final double phase;

  public TimeFilter(Filtering filtering, double ownRateHz, double wantedRateHz, Progress progress) {
    this(filtering, ownRateHz, wantedRateHz, 0, progress);
  }

  /** If it resamples, each stretch starts up to half a new sample later, and its events with it. */
  public TimeFilter(
      Filtering filtering,
      double ownRateHz,
      double wantedRateHz,
      double delaySeconds,
      Progress progress) {
    phase = delaySeconds * ownRateHz;
    this.ownRateHz = ownRateHz;
    boolean resamples = Math.abs(wantedRateHz / ownRateHz - 1) > 1e-9;
    rateHz = resamples ? wantedRateHz : ownRateHz;
    sinc = resamples ? Sinc.forStep(ownRateHz / rateHz) : null;
    filtering.notchHz().forEach(hz -> addNotch(hz, progress));
    addBand(filtering, progress);
    if (resamples) {
      String change = " from " + Text.number(ownRateHz) + " to " + Text.number(rateHz) + " Hz";
      steps.add(
          new Step(
                  RESAMPLED,
                  "The data were resampled" + change + " through a Kaiser-windowed sinc filter.")
              .with("rate_hz", rateHz));
      if (rateHz > ownRateHz) {
        progress.note("The data are upsampled" + change + ", which adds no detail.");
      }
    }
  }

  /** The second-order sections of each filter in turn, which run before any resampling. */
  public List<List<List<Double>>> coefficients() {
    return filters.stream().map(ZeroPhaseFilter::coefficients).toList();
  }

  /** The rate that data with this history had before they were first resampled, if they were. */
  public static Optional<Double> recordedRateHz(List<Step> history) {
    // Only the sentence tells, and it does so in the models of every release.
    return history.stream()
        .filter(step -> step.name().equals(RESAMPLED))
        .map(step -> Text.parse(step.sentence().replaceFirst(".* from (\\S+) to .*", "$1")))
        .filter(hz -> hz > 0)
        .findFirst();
  }

  /** The given channels of the recording, filtered. */
  public Recording apply(Recording recording, int[] channels, int threads, Progress progress) {
    if (steps.isEmpty()) {
      boolean all =
          Arrays.equals(channels, IntStream.range(0, recording.channels().size()).toArray());
      return all ? recording : recording.selectChannels(channels);
    }
    Segments segments = new Segments(recording);
    long[] starts = new long[segments.count() + 1];
    for (int segment = 0; segment < segments.count(); segment++) {
      starts[segment + 1] =
          starts[segment] + (long) Math.ceil(segments.length(segment) * rateHz / ownRateHz - 1e-9);
    }
    long length = starts[segments.count()];
    if (length * channels.length > Integer.MAX_VALUE - 8) {
      throw UserError.of(
          "At " + Text.number(rateHz) + " Hz the recording is too large.",
          "Choose a lower rate or fewer channels.");
    }
    float[] samples = new float[(int) length * channels.length];
    int workers = Math.min(Workers.resolve(threads), channels.length);
    Workers.run(
        workers,
        workers,
        worker -> {
          double[] work = new double[recording.length() + 2 * padding()];
          for (int row = worker; row < channels.length; row += workers) {
            progress.checkCancelled();
            for (int segment = 0; segment < segments.count(); segment++) {
              int from = channels[row] * recording.length() + segments.start(segment);
              load(recording.samples(), from, segments.length(segment), work);
              store(
                  work,
                  samples,
                  (int) (row * length + starts[segment]),
                  (int) (starts[segment + 1] - starts[segment]));
            }
          }
        });
    return new Recording(
        samples,
        rateHz,
        Arrays.stream(channels).mapToObj(recording.channels()::get).toList(),
        recording.events().stream().map(event -> moved(event, segments, starts)).toList(),
        Arrays.stream(starts).mapToObj(start -> (int) start).toList(),
        Stream.concat(recording.history().stream(), steps.stream()).toList());
  }

  private int padding() {
    int most = filters.stream().mapToInt(ZeroPhaseFilter::padding).max().orElse(0);
    return sinc == null
        ? most
        : Math.max(most, sinc.reach() + 1 + (int) Math.ceil(Math.abs(phase)));
  }

  private void load(float[] samples, int from, int length, double[] work) {
    int pad = padding();
    for (int sample = 0; sample < length; sample++) {
      work[pad + sample] = samples[from + sample];
    }
    for (ZeroPhaseFilter filter : filters) {
      filter.apply(work, pad, length);
    }
    Sinc.reflect(work, pad, length, pad);
  }

  private void store(double[] work, float[] samples, int to, int count) {
    int pad = padding();
    double step = ownRateHz / rateHz;
    for (int sample = 0; sample < count; sample++) {
      samples[to + sample] =
          (float) (sinc == null ? work[pad + sample] : sinc.at(work, pad + phase + sample * step));
    }
  }

  /** Each segment is rounded up to whole samples, so later ones start a little later. */
  private Event moved(Event event, Segments segments, long[] starts) {
    int segment = segments.at(event.onsetSeconds() * ownRateHz);
    double delay = starts[segment] / rateHz - segments.start(segment) / ownRateHz;
    return new Event(event.onsetSeconds() + delay, event.label(), event.columns());
  }

  private void addNotch(double hz, Progress progress) {
    if (hz >= ownRateHz / 2) {
      progress.warn("The notch at " + Text.number(hz) + " Hz was left out: " + nyquist());
      return;
    }
    filters.add(ZeroPhaseFilter.notch(hz, ownRateHz));
    steps.add(
        new Step(
                "notch",
                "Line noise was removed by a zero-phase notch at "
                    + Text.number(hz)
                    + " Hz (Q = 30).")
            .with("frequency_hz", hz));
  }

  private void addBand(Filtering filtering, Progress progress) {
    double low = filtering.highPassHz();
    double high = filtering.lowPassHz();
    if (low >= ownRateHz / 2) {
      throw UserError.of(
          "Nothing would pass a high-pass at " + Text.number(low) + " Hz: " + nyquist(),
          "Check the sampling rate, or lower --band.");
    }
    if (high >= ownRateHz / 2) {
      progress.warn("The low-pass at " + Text.number(high) + " Hz was left out: " + nyquist());
      high = 0;
    }
    if (low == 0 && high == 0) {
      return;
    }
    filters.add(ZeroPhaseFilter.butterworth(filtering.order(), low, high, ownRateHz));
    String band =
        low > 0 && high > 0
            ? "band-pass filtered from " + Text.number(low) + " to " + Text.number(high)
            : (low > 0 ? "high" : "low") + "-pass filtered at " + Text.number(low + high);
    steps.add(
        new Step(
                "filter",
                "The data were "
                    + band
                    + " Hz (Butterworth of order "
                    + filtering.order()
                    + ", run forwards and backwards).")
            .with("high_pass_hz", low)
            .with("low_pass_hz", high)
            .with("order", filtering.order()));
  }

  private String nyquist() {
    return "data sampled at "
        + Text.number(ownRateHz)
        + " Hz hold nothing above "
        + Text.number(ownRateHz / 2)
        + " Hz.";
  }
}
