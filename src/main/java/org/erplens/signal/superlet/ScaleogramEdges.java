package org.erplens.signal.superlet;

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
}
