package org.erplens.signal.superlet;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How much of a signal an approximate filter gets wrong, from a few dozen bands of its spectrum.
 */
final class ErrorEstimate {
  private static final double BAND_GROWTH = 1.4;

  private final int[] edges;
  private final double[] squaredGains;

  /**
   * Takes the worst bin of each band. The bands widen away from the centre.
   *
   * @param gains the filter's error in each bin, with the centre bin in the middle
   */
  ErrorEstimate(double[] gains, int centreBin) {
    int middle = gains.length / 2;
    int[] offsets =
        IntStream.concat(
                IntStream.iterate(
                    2, offset -> offset < middle, offset -> (int) Math.ceil(BAND_GROWTH * offset)),
                IntStream.of(middle))
            .flatMap(offset -> IntStream.of(-offset, offset))
            .sorted()
            .toArray();
    edges = Arrays.stream(offsets).map(offset -> centreBin + offset).toArray();
    squaredGains = new double[offsets.length - 1];
    for (int band = 0; band < squaredGains.length; band++) {
      for (int bin = middle + offsets[band]; bin < middle + offsets[band + 1]; bin++) {
        squaredGains[band] = Math.max(squaredGains[band], gains[bin] * gains[bin]);
      }
    }
  }

  double meanSquare(Spectrum spectrum) {
    double sum = 0;
    for (int band = 0; band < squaredGains.length; band++) {
      sum += squaredGains[band] * spectrum.meanSquare(edges[band], edges[band + 1] - edges[band]);
    }
    return sum;
  }
}
