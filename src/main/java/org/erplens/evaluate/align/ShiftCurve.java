package org.erplens.evaluate.align;

import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A decoder's AUC against the shift of the events: the first class against all others, as the mean
 * over subjects.
 *
 * @param seconds the shifts, rising; 0 is among them
 * @param standardError that of one AUC, if the labels meant nothing
 */
public record ShiftCurve(double[] seconds, double[] auc, double standardError, int trials) {
  /** Noise passes this many standard errors at some shift in about one search of twenty. */
  private static final double BEST_OF_MANY = 2.8;

  private static final double SMOOTHING_SECONDS = 0.03;

  /** Whether the best shift is better than the best of so many would be by luck. */
  public boolean aboveChance() {
    return auc[best()] - 0.5 > BEST_OF_MANY * standardError;
  }

  /** The best shift, or 0 if none is above chance. */
  public double shiftSeconds() {
    return aboveChance() ? seconds[best()] : 0;
  }

  public double aucAt(double shiftSeconds) {
    return auc[least(shift -> Math.abs(seconds[shift] - shiftSeconds))];
  }

  /** Whether the curve may go on rising beyond the shifts that were tried. */
  public boolean peaksAtEnd() {
    return aboveChance() && (best() == 0 || best() == auc.length - 1);
  }

  /**
   * Whether the curve falls further below chance than it rises above it. The lobes beside such a
   * trough are above chance, though the decoder has found the opposite of what it knows.
   */
  public boolean upsideDown() {
    return 0.5 - auc[least(shift -> auc[shift])]
        > Math.max(auc[best()] - 0.5 + standardError, BEST_OF_MANY * standardError);
  }

  /** Such as "105 ms later". */
  public static String inWords(double seconds) {
    return Math.round(1000 * Math.abs(seconds)) + " ms " + (seconds < 0 ? "earlier" : "later");
  }

  /** The middle of a flat top differs less from sample to sample than its highest point. */
  private int best() {
    return least(
        shift -> {
          double sum = 0;
          double weights = 0;
          for (int other = 0; other < auc.length; other++) {
            double weight =
                Math.max(0, SMOOTHING_SECONDS - Math.abs(seconds[other] - seconds[shift]));
            sum += weight * auc[other];
            weights += weight;
          }
          return -Math.rint(1e9 * sum / weights);
        });
  }

  /** Among equals, the smallest shift wins. */
  private int least(ToDoubleFunction<Integer> cost) {
    return IntStream.range(0, auc.length)
        .boxed()
        .min(
            Comparator.comparingDouble(cost).thenComparingDouble(shift -> Math.abs(seconds[shift])))
        .orElseThrow();
  }
}
