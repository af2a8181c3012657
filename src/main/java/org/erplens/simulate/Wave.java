package org.erplens.simulate;

import java.util.List;
import org.erplens.data.Montage;
import org.erplens.data.Position;

/**
 * An ERP component: a Gaussian in time, and a bell on the scalp.
 *
 * @param widthSeconds the Gaussian's deviation
 * @param centre the electrode where it is largest
 */
public record Wave(
    String name,
    double latencySeconds,
    double widthSeconds,
    double amplitudeMicrovolts,
    String centre) {
  /** Follows targets. */
  public static final Wave P3B = new Wave("P3b", 0.42, 0.055, 14, "Pz");

  /** Follows distractors. */
  public static final Wave P3A = new Wave("P3a", 0.30, 0.04, 15, "Fz");

  /** These follow every stimulus alike. */
  static final List<Wave> SENSORY =
      List.of(new Wave("N1", 0.10, 0.02, -4, "FCz"), new Wave("P2", 0.18, 0.025, 3, "Cz"));

  private static final double SPREAD_RADIANS = 0.6;

  /** The share of the amplitude that reaches a standard electrode. */
  public double weight(String channel) {
    return bell(
        Montage.standard(centre).orElseThrow(),
        Montage.standard(channel).orElseThrow(),
        SPREAD_RADIANS);
  }

  Wave varied(double delaySeconds, double gain) {
    return new Wave(
        name, latencySeconds + delaySeconds, widthSeconds, amplitudeMicrovolts * gain, centre);
  }

  static double bell(Position centre, Position electrode, double spreadRadians) {
    return Math.exp((centre.cosine(electrode) - 1) / (spreadRadians * spreadRadians));
  }
}
