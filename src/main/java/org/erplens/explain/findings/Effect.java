package org.erplens.explain.findings;

import java.util.List;
import org.erplens.util.Api;
import org.erplens.util.Text;

/**
 * A time and place at which the decoder found a class to differ from the reference class.
 *
 * @param className the class that differs
 * @param peakMs when the decoder's evidence is strongest, in milliseconds from the event
 * @param fromMs the start of the window in which the evidence stays above half of that
 * @param toMs the end of that window; neither end is an onset or offset of the brain's response
 * @param channels where the classes differ most in the window, strongest first; at least one
 * @param sign 1 if the class's voltage at the first channel is above the reference's, else -1;
 *     where only scaleograms were given, that of the power. A decoder of scaleograms may have found
 *     a change in power, and the sign of the voltage then says little
 * @param resolutionMs for a decoder of scaleograms, by how many milliseconds the wavelets blur the
 *     peak to either side, or the trial's length if that is unknown; 0 for a decoder of waves. The
 *     window is widened to match, as far as the trial allows
 * @param peakHz the frequency with the most evidence in the window; NaN if the attribution method
 *     cannot tell, or the findings are from a release that did not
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
    double peakHz) {
  /** Copies the channels. */
  public Effect {
    channels = List.copyOf(channels);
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

  /** The effect in a sentence or two, such as a summary prints. */
  public String text() {
    if (resolutionMs > 0) {
      // A change in power has no polarity.
      return "The evidence for "
          + className
          + " is strongest at "
          + String.join(", ", channels)
          + frequency()
          + (hasLatency()
              ? ", and peaks at " + peakMs + " ± " + resolutionMs + " ms."
              : ". The scaleograms cannot tell when.");
    }
    return "The evidence for "
        + className
        + " peaks at "
        + peakMs
        + " ms ("
        + fromMs
        + (fromMs < 0 ? " to " : "–")
        + toMs
        + " ms)"
        + frequency()
        + ". The classes then differ most at "
        + String.join(", ", channels)
        + ", and "
        + className
        + " is more "
        + (sign > 0 ? "positive" : "negative")
        + " than the reference at "
        + channels.get(0)
        + ".";
  }

  private String frequency() {
    return Double.isNaN(peakHz)
        ? ""
        : " and near " + Text.number(Math.round(10 * peakHz) / 10.0) + " Hz";
  }
}
