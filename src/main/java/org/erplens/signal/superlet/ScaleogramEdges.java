package org.erplens.signal.superlet;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.erplens.data.Scaleograms;
import org.erplens.data.StepKey;

/** Where a scaleogram is dimmed because its wavelets ran past the ends of the trial. */
public final class ScaleogramEdges {
  /** The setting of the superlet's step that holds one distance per frequency. */
  public static final StepKey<List<Double>> SECONDS = StepKey.numbers("edge_seconds");

  private static final double DIMMED = 0.9;

  private ScaleogramEdges() {}

  /**
   * For each cell of a plane, whether a steady sine would lose over a tenth of its power there.
   * Empty if the real signal beyond the trials was used, or the history does not tell.
   */
  public static Optional<boolean[]> of(Scaleograms scaleograms) {
    int samples = scaleograms.time().samples();
    return SECONDS
        .latest(scaleograms.history())
        .filter(distances -> distances.size() == scaleograms.frequenciesHz().size())
        .map(
            distances -> {
              boolean[] cells = new boolean[distances.size() * samples];
              for (int row = 0; row < distances.size(); row++) {
                double reach = distances.get(row) * scaleograms.time().rateHz();
                for (int sample = 0; sample < samples; sample++) {
                  cells[row * samples + sample] = Math.min(sample, samples - 1 - sample) < reach;
                }
              }
              return cells;
            });
  }

  /** The distance from an end of the signal, in samples, within which a superlet is dimmed. */
  public static int samples(Superlets.Superlet superlet) {
    int dimmed = 0;
    int clear = superlet.half();
    while (clear - dimmed > 1) {
      int middle = (dimmed + clear) / 2;
      double logarithm = 0;
      for (int wavelet = 0; wavelet < superlet.wavelets().size(); wavelet++) {
        logarithm +=
            2
                * superlet.weight(wavelet)
                * Math.log(superlet.wavelets().get(wavelet).shareInside(middle));
      }
      if (logarithm < Math.log(DIMMED)) {
        dimmed = middle;
      } else {
        clear = middle;
      }
    }
    return clear;
  }

  /**
   * For each cell of a plane that keeps every {@code step}-th of so many samples, the share of
   * steady noise's power that is left with zeros beyond the ends.
   */
  public static float[] noiseShares(List<Superlets.Superlet> bank, int samples, int step) {
    int kept = (samples + step - 1) / step;
    float[] shares = new float[bank.size() * kept];
    Arrays.fill(shares, 1);
    for (int row = 0; row < bank.size(); row++) {
      Superlets.Superlet superlet = bank.get(row);
      for (int wavelet = 0; wavelet < superlet.wavelets().size(); wavelet++) {
        double[] energy = superlet.wavelets().get(wavelet).energyWithin();
        int half = energy.length - 1;
        for (int time = 0; time < kept; time++) {
          double inside =
              energy[Math.min(half, time * step)]
                  + energy[Math.min(half, samples - 1 - time * step)];
          shares[row * kept + time] *=
              (float) Math.pow(inside / (2 * energy[half]), superlet.weight(wavelet));
        }
      }
    }
    return shares;
  }
}
