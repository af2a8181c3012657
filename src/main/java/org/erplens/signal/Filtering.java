package org.erplens.signal;

import java.util.List;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/**
 * Zero-phase filters: a Butterworth band and notches, each run forwards and backwards.
 *
 * @param highPassHz the lower edge, or 0 for none
 * @param lowPassHz the upper edge, or 0 for none
 * @param bandAsked whether the band is more than a default, and so applies to epoched input too
 */
public record Filtering(
    double highPassHz, double lowPassHz, int order, List<Double> notchHz, boolean bandAsked) {
  public static final Filtering DEFAULT = new Filtering(0.5, 20, 4, List.of(), false);
  public static final Filtering NONE = new Filtering(0, 0, 4, List.of(), false);

  public Filtering {
    notchHz = List.copyOf(notchHz);
    if (!(highPassHz >= 0 && (lowPassHz == 0 || lowPassHz > highPassHz))
        || order < 1
        || order > 16) {
      throw UserError.of(
          "No filter of order "
              + order
              + " passes from "
              + Text.number(highPassHz)
              + " to "
              + Text.number(lowPassHz)
              + " Hz.",
          "Give the lower edge first, such as 0.5:20, and an order up to 16.");
    }
  }

  /** A fourth-order band that was asked for. */
  public static Filtering band(double highPassHz, double lowPassHz) {
    return new Filtering(highPassHz, lowPassHz, 4, List.of(), true);
  }

  public boolean hasBand() {
    return highPassHz > 0 || lowPassHz > 0;
  }

  Filtering withoutBand() {
    return new Filtering(0, 0, order, notchHz, false);
  }
}
