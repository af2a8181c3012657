package org.erplens.figure.signal;

import org.erplens.data.Attribution;
import org.erplens.data.Scaleograms;
import org.erplens.data.Trials;

/** The label of an axis or a colour bar: what is shown, and its unit. */
public final class Quantity {
  private Quantity() {}

  public static String of(Trials trials) {
    return (trials instanceof Scaleograms ? "Scaleogram (" : "Amplitude (") + trials.unit() + ")";
  }

  public static String of(Attribution attribution) {
    return "Attribution (" + attribution.unit() + ")";
  }
}
