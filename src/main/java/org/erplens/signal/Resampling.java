package org.erplens.signal;

import org.erplens.data.UserError;
import org.erplens.util.Text;

/**
 * The rate to bring data to.
 *
 * @param rateHz 0 keeps the data's own
 * @param exact if not, the rate is only a guide: a whole-number decimation near it is preferred,
 *     nothing is upsampled, and epoched input is left alone
 */
public record Resampling(double rateHz, boolean exact) {
  public static final Resampling DEFAULT = new Resampling(128, false);
  public static final Resampling NONE = new Resampling(0, false);

  public Resampling {
    if (!(rateHz >= 0 && rateHz <= 1e6)) {
      throw UserError.of(Text.number(rateHz) + " Hz is no sampling rate.", "Give one such as 128.");
    }
  }

  public static Resampling to(double rateHz) {
    return new Resampling(rateHz, true);
  }

  /** The rate that data of the given rate end up with. */
  public double rateFor(double ownRateHz) {
    if (exact) {
      return rateHz;
    } else if (rateHz == 0 || ownRateHz <= rateHz) {
      return ownRateHz;
    }
    double decimated = ownRateHz / Math.round(ownRateHz / rateHz);
    return decimated >= 0.85 * rateHz && decimated <= 1.25 * rateHz ? decimated : rateHz;
  }
}
