package org.erplens.data;

import java.util.Arrays;
import org.erplens.util.Text;

/** The classic bands of the EEG. Each runs from its lower edge up to that of the next. */
public enum FrequencyBand {
  DELTA(0),
  THETA(4),
  ALPHA(8),
  BETA(13),
  GAMMA(30);

  private final double fromHz;

  FrequencyBand(double fromHz) {
    this.fromHz = fromHz;
  }

  public static FrequencyBand of(double frequencyHz) {
    return Arrays.stream(values())
        .filter(band -> band.fromHz <= frequencyHz)
        .reduce(DELTA, (lower, higher) -> higher);
  }

  public double fromHz() {
    return fromHz;
  }

  /** The name in lower case. */
  public String label() {
    return Text.lower(name());
  }
}
