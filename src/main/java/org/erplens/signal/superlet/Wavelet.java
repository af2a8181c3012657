package org.erplens.signal.superlet;

import org.apache.commons.math3.special.Erf;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/**
 * A Morlet wavelet as Moca et al. (2021) define it: its Gaussian ends at three deviations.
 *
 * @param radiansPerSample its frequency
 * @param half the samples on each side of its centre
 */
public record Wavelet(double radiansPerSample, int half) {
  private static final int LONGEST = 1 << 24;

  /** Has the deviation {@code cycles / (5 f)} seconds, rounded to whole samples. */
  public static Wavelet of(double frequencyHz, double cycles, double rateHz) {
    double deviationSeconds = cycles / 2 * (1 / frequencyHz) / 2.5;
    double half = Math.floor(Math.rint(deviationSeconds * rateHz * 6) / 2);
    if (half < 1 || half > LONGEST) {
      throw UserError.of(
          "A wavelet of "
              + Text.number(cycles)
              + " cycles at "
              + Text.number(frequencyHz)
              + " Hz would span "
              + Text.number(2 * half + 1)
              + " samples.",
          "Change --cycles, --order or --freqs.");
    }
    return new Wavelet(2 * Math.PI * frequencyHz / rateHz, (int) half);
  }

  /** The share of the Gaussian that still meets signal, so many samples from the signal's end. */
  double shareInside(double samples) {
    return 0.5
        + 0.5 * Erf.erf(Math.min(3, 3 * samples / half) / Math.sqrt(2)) / Erf.erf(3 / Math.sqrt(2));
  }

  /** The Gaussian before scaling, at a distance from the centre. */
  double bell(double samples) {
    double deviations = 3 * samples / half;
    return Math.exp(-0.5 * deviations * deviations);
  }

  /** The factor by which the response to a sine becomes half its squared amplitude. */
  double gain() {
    double sum = 1;
    for (int distance = 1; distance <= half; distance++) {
      sum += 2 * bell(distance);
    }
    return Math.sqrt(2) / sum;
  }

  /**
   * The sum of the squared Gaussian from its centre up to each distance, the centre counting half.
   */
  double[] energyWithin() {
    double[] sums = new double[half + 1];
    sums[0] = 0.5;
    for (int distance = 1; distance <= half; distance++) {
      sums[distance] = sums[distance - 1] + bell(distance) * bell(distance);
    }
    return sums;
  }
}
