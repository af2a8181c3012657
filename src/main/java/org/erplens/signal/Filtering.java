package org.erplens.signal;

import java.util.List;
import org.erplens.data.Progress;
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

  /** Without the edges and notches that data which have been through {@code done} already have. */
  public Filtering remainingAfter(Filtering done) {
    return new Filtering(
        highPassHz > done.highPassHz ? highPassHz : 0,
        done.lowPassHz == 0 || lowPassHz < done.lowPassHz ? lowPassHz : 0,
        order,
        notchHz.stream().filter(hz -> !done.notchHz.contains(hz)).toList(),
        bandAsked);
  }

  /** Tells what becomes of this band on data that have been through {@code done}. */
  public void announceAfter(Filtering done, Progress progress) {
    if (!hasBand() || !done.hasBand()) {
      return;
    }
    Filtering left = remainingAfter(done);
    String already = "The data were already filtered " + done.bandInWords();
    if (left.hasBand()) {
      progress.warn(
          already
              + ", and are filtered again "
              + left.bandInWords()
              + ". To use them as they are, add --band none.");
    } else if (highPassHz == done.highPassHz && lowPassHz == done.lowPassHz) {
      progress.note(already + ", and are not filtered again.");
    } else {
      progress.warn(
          already
              + ", and stay so: filtering them "
              + bandInWords()
              + " cannot bring back what is gone.");
    }
  }

  private String bandInWords() {
    return (highPassHz > 0 && lowPassHz > 0
            ? "from " + Text.number(highPassHz) + " to " + Text.number(lowPassHz)
            : highPassHz > 0
                ? "with a high-pass at " + Text.number(highPassHz)
                : "with a low-pass at " + Text.number(lowPassHz))
        + " Hz";
  }

  Filtering withoutBand() {
    return new Filtering(0, 0, order, notchHz, false);
  }
}
