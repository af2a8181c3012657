package org.erplens.explain.findings;

import java.util.List;
import java.util.stream.Collectors;
import org.erplens.data.FrequencyBand;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.erplens.util.Text;

/**
 * A time and place at which a class differs from the reference class.
 *
 * @param className the class that differs
 * @param peakMs when the decoder's evidence is strongest, in milliseconds from the event. For a
 *     change in timing or power, or a wave that the decoder did not follow, the peak of that
 * @param fromMs the start of the window around the peak
 * @param toMs the end of that window; neither end is an onset or offset of the brain's response
 * @param channels where the classes differ most in the window, strongest first; at least one
 * @param sign 1 if the class's voltage or power at the first channel is above the reference's, -1
 *     if it is below, and 0 if people disagree. For latency and jitter, the polarity of the wave
 * @param resolutionMs for a decoder of scaleograms, by how many milliseconds the wavelets blur the
 *     peak to either side, or the trial's length if that is unknown; 0 for a decoder of waves. The
 *     window is widened to match, as far as the trial allows
 * @param peakHz the frequency with the most evidence in the window; NaN if the attribution method
 *     cannot tell, or the findings are from a release that did not. For a change in power, where
 *     that is largest
 * @param changes what differs at the first channel, the main kind first; empty if only scaleograms
 *     were given, or the findings are from a release that did not say
 */
@Api
public record Effect(
    String className,
    int peakMs,
    int fromMs,
    int toMs,
    List<String> channels,
    int sign,
    int resolutionMs,
    double peakHz,
    List<Change> changes) {
  /** A wave that lasts so long is called sustained. */
  @Internal public static final int SUSTAINED_MS = 300;

  /** Copies the lists. */
  public Effect {
    channels = List.copyOf(channels);
    changes = List.copyOf(changes);
  }

  /** An effect of no known kind. */
  public Effect(
      String className,
      int peakMs,
      int fromMs,
      int toMs,
      List<String> channels,
      int sign,
      int resolutionMs,
      double peakHz) {
    this(className, peakMs, fromMs, toMs, channels, sign, resolutionMs, peakHz, List.of());
  }

  /** An effect of no known frequency. */
  public Effect(
      String className,
      int peakMs,
      int fromMs,
      int toMs,
      List<String> channels,
      int sign,
      int resolutionMs) {
    this(className, peakMs, fromMs, toMs, channels, sign, resolutionMs, Double.NaN);
  }

  /** An effect that a decoder of waves found. */
  public Effect(
      String className, int peakMs, int fromMs, int toMs, List<String> channels, int sign) {
    this(className, peakMs, fromMs, toMs, channels, sign, 0);
  }

  /**
   * False if the wavelets blur time over the whole trial, so that {@link #peakMs} means nothing.
   */
  public boolean hasLatency() {
    return 2 * resolutionMs <= toMs - fromMs;
  }

  /** The main kind of difference. */
  public Change.Kind kind() {
    return changes.isEmpty() ? Change.Kind.UNCLEAR : changes.get(0).kind();
  }

  /** By how many milliseconds the class's wave is later; NaN unless the latency differs. */
  public double shiftMs() {
    return changes.stream()
        .filter(change -> change.kind() == Change.Kind.LATENCY)
        .mapToDouble(Change::size)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** The effect in a few sentences, such as a summary prints. */
  public String text() {
    String places = String.join(", ", channels);
    String window = " ms (" + fromMs + (fromMs < 0 ? " to " : "–") + toMs + " ms)" + frequency();
    String time =
        hasLatency()
            ? ", and peaks at " + peakMs + " ± " + resolutionMs + " ms."
            : ". The scaleograms cannot tell when.";
    String where =
        resolutionMs > 0
            ? " is strongest at " + places + frequency() + time
            : " peaks at " + peakMs + window + ". The classes then differ most at " + places + ".";
    String how = changes.stream().map(this::words).collect(Collectors.joining("; and "));
    return "The evidence for "
        + className
        + where
        + (how.isEmpty() ? "" : " At " + channels.get(0) + ", " + how + ".");
  }

  private String words(Change change) {
    boolean up = change.size() > 0;
    String more = up ? "more " : "less ";
    String by = ", by " + change.amount(up ? 1 : -1);
    String wave = "the " + (sign > 0 ? "positive" : "negative") + " wave of " + className;
    boolean slow = resolutionMs == 0 && toMs - fromMs >= SUSTAINED_MS;
    String amplitude = (slow ? "the sustained amplitude of " : "the amplitude of ") + className;
    return switch (change.kind()) {
      case AMPLITUDE ->
          kind() != change.kind()
              ? "its amplitude is " + (change.size() * sign > 0 ? "larger" : "smaller") + by
              : amplitude + " is more " + (up ? "positive" : "negative") + by;
      case LATENCY -> wave + " has " + (up ? "a later" : "an earlier") + " latency" + by;
      case JITTER -> wave + " has " + more + "jitter from trial to trial" + by;
      case POWER -> className + " has " + more + FrequencyBand.of(peakHz).label() + " power" + by;
      case UNCLEAR ->
          (sign == 0 ? "people disagree on the sign" : "the kind of difference is unclear")
              + "; the mean voltages differ by "
              + change.amount(1);
    };
  }

  private String frequency() {
    return Double.isNaN(peakHz)
        ? ""
        : " and near " + Text.number(Math.round(10 * peakHz) / 10.0) + " Hz";
  }
}
