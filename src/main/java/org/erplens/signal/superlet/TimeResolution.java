package org.erplens.signal.superlet;

import java.util.List;
import java.util.Optional;
import org.erplens.data.Scaleograms;
import org.erplens.data.StepKey;

/** How far the wavelets of a scaleogram spread an instant over time. */
public final class TimeResolution {
  /** The setting of the superlet's step that holds one resolution per frequency. */
  public static final StepKey<List<Double>> SECONDS = StepKey.numbers("resolution_seconds");

  private TimeResolution() {}

  /** One for each frequency, in seconds. Empty if the history does not tell. */
  public static Optional<List<Double>> of(Scaleograms scaleograms) {
    return SECONDS
        .latest(scaleograms.history())
        .filter(seconds -> seconds.size() == scaleograms.frequenciesHz().size());
  }

  /**
   * The distance from an impulse, in samples, at which its power has fallen to half. A geometric
   * mean of Gaussians is a Gaussian with the mean of their precisions.
   */
  public static double samples(Superlets.Superlet superlet) {
    double precision = 0;
    for (int wavelet = 0; wavelet < superlet.wavelets().size(); wavelet++) {
      double deviation = superlet.wavelets().get(wavelet).half() / 3.0;
      precision += superlet.weight(wavelet) / (deviation * deviation);
    }
    return Math.sqrt(Math.log(2) / precision);
  }
}
