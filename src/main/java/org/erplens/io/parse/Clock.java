package org.erplens.io.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The sampling rate and the breaks that a column of time stamps shows, however much they jitter.
 */
public final class Clock {
  private static final int WINDOW = 256;
  private static final double[] USUAL_RATES_HZ = {
    100, 125, 128, 200, 220, 240, 250, 256, 300, 500, 512, 600, 1000, 1024, 1200, 2000, 2048, 2400,
    4096, 4800, 5000
  };

  private final double[] stamps;
  private final double step;
  private final List<Integer> gaps = new ArrayList<>();

  /** Examines at least two finite stamps, in any unit. */
  public Clock(double[] stamps) {
    this.stamps = stamps;
    int span = Math.max(1, Math.min(WINDOW, stamps.length / 8));
    double[] steps =
        IntStream.range(0, (stamps.length - 1) / span)
            .mapToDouble(i -> (stamps[(i + 1) * span] - stamps[i * span]) / span)
            .sorted()
            .toArray();
    step = steps[(steps.length - 1) / 2];
    for (int sample = 1; step > 0 && sample < stamps.length; sample++) {
      if (isBreak(sample)) {
        gaps.add(sample);
      }
    }
  }

  /** Each sample that does not follow on from the one before it. */
  public List<Integer> gaps() {
    return List.copyOf(gaps);
  }

  /** The mean time from one sample to the next, gaps aside. */
  public double interval() {
    double weighted = 0;
    double weights = 0;
    for (int stretch = 0; stretch <= gaps.size(); stretch++) {
      double weight = Math.pow(end(stretch) - start(stretch) - 1, 3);
      weighted += weight * line(stretch)[1];
      weights += weight;
    }
    return weights > 0 ? weighted / weights : step;
  }

  /** The rate that a measured one stands for, since no amplifier's clock is exact. */
  public static double nominalHz(double measuredHz) {
    for (double usual : USUAL_RATES_HZ) {
      if (Math.abs(measuredHz / usual - 1) < 0.002) {
        return usual;
      }
    }
    return Math.abs(measuredHz - Math.rint(measuredHz)) < 0.05
        ? Math.rint(measuredHz)
        : Math.rint(measuredHz * 100) / 100;
  }

  /**
   * Where each time falls among the samples, counted from 0, once the jitter is smoothed out. NaN
   * for a time within a gap.
   */
  public double[] positions(double[] times) {
    double[] positions = new double[times.length];
    Arrays.fill(positions, Double.NaN);
    for (int stretch = 0; stretch <= gaps.size(); stretch++) {
      double[] line = line(stretch);
      for (int i = 0; i < times.length; i++) {
        double position = start(stretch) + (times[i] - line[0]) / line[1];
        if ((stretch == 0 || position >= start(stretch) - 0.5)
            && (stretch == gaps.size() || position < end(stretch) - 0.5)) {
          positions[i] = position;
        }
      }
    }
    return positions;
  }

  // Wireless samples come late and in bursts, then catch up. Lost ones shift all that follows.
  private boolean isBreak(int sample) {
    double jump = stamps[sample] - stamps[sample - 1] - step;
    if (Math.abs(jump) < 1.5 * step) {
      return false;
    }
    double leastBefore = Double.POSITIVE_INFINITY;
    double mostBefore = Double.NEGATIVE_INFINITY;
    for (int i = Math.max(start(gaps.size()), sample - WINDOW); i < sample; i++) {
      leastBefore = Math.min(leastBefore, stamps[i] - i * step);
      mostBefore = Math.max(mostBefore, stamps[i] - i * step);
    }
    double leastAfter = Double.POSITIVE_INFINITY;
    for (int i = sample; i < Math.min(stamps.length, sample + WINDOW); i++) {
      leastAfter = Math.min(leastAfter, stamps[i] - i * step);
    }
    double shift = leastAfter - leastBefore;
    return Math.abs(shift) > Math.max(1.5 * step, 2 * (mostBefore - leastBefore))
        && jump / shift > 0.5;
  }

  /** The least-squares time of a stretch's first sample, and its step. */
  private double[] line(int stretch) {
    int start = start(stretch);
    int count = end(stretch) - start;
    double middle = (count - 1) / 2.0;
    double sum = 0;
    double moment = 0;
    for (int i = 0; i < count; i++) {
      sum += stamps[start + i] - stamps[start];
      moment += (i - middle) * (stamps[start + i] - stamps[start]);
    }
    double slope = moment > 0 ? 12 * moment / (count * ((double) count * count - 1)) : step;
    return new double[] {stamps[start] + sum / count - slope * middle, slope};
  }

  private int start(int stretch) {
    return stretch == 0 ? 0 : gaps.get(stretch - 1);
  }

  private int end(int stretch) {
    return stretch == gaps.size() ? stamps.length : gaps.get(stretch);
  }
}
