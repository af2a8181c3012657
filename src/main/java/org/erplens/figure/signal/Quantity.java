package org.erplens.figure.signal;

import org.erplens.data.Attribution;
import org.erplens.data.Epochs;
import org.erplens.data.Trials;
import org.erplens.signal.Decibels;

/** The label of an axis or a colour bar: what is shown, and its unit. */
public final class Quantity {
  private Quantity() {}

  public static String of(Trials trials) {
    return (trials instanceof Epochs
            ? "Amplitude"
            : trials.unit().equals(Decibels.RELATIVE) ? "Power" : "Scaleogram")
        + " ("
        + trials.unit()
        + ")";
  }

  public static String of(Attribution attribution) {
    return "Attribution (" + attribution.unit() + ")";
  }
}
