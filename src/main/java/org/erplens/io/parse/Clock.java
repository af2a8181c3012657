package org.erplens.io.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The sampling rate and the breaks that a column of time stamps shows, however much they jitter.
 */
public final class Clock {
  private static final int WINDOW = 256;
  private static final double LEAST_STEP_DEVIATIONS = 4;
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
    List<Integer> losses =
        IntStream.rangeClosed(0, step > 0 ? gaps.size() : -1)
            .boxed()
            .flatMap(stretch -> lossesAmidJitter(start(stretch), end(stretch)).stream())
            .toList();
    gaps.addAll(losses);
    Collections.sort(gaps);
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
   * for a time within a gap. Where the clock was set back a time occurs twice, and the order of the
   * times decides.
   */
  public double[] positions(double[] times) {
    List<double[]> lines = IntStream.rangeClosed(0, gaps.size()).mapToObj(this::line).toList();
    double[] positions = new double[times.length];
    double previous = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < times.length; i++) {
      double best = Double.NaN;
      boolean bestInside = false;
      for (int stretch = 0;
          stretch <= gaps.size() && !(bestInside && best >= previous - 0.5);
          stretch++) {
        double position =
            start(stretch) + (times[i] - lines.get(stretch)[0]) / lines.get(stretch)[1];
        boolean started = position >= start(stretch) - 0.5;
        boolean unfinished = position < end(stretch) - 0.5;
        if (started && unfinished) {
          best = position;
          bestInside = true;
        } else if (!bestInside
            && (stretch == 0 || started)
            && (stretch == gaps.size() || unfinished)) {
          best = position;
        }
      }
      positions[i] = best;
      previous = bestInside ? best : previous;
    }
    return positions;
  }

  /**
   * As {@link #positions}, by the stamps as they are: for a stream whose samples need not be evenly
   * spaced.
   */
  public double[] unsmoothedPositions(double[] times) {
    if (IntStream.range(1, stamps.length).anyMatch(sample -> stamps[sample] < stamps[sample - 1])) {
      return positions(times);
    }
    return Arrays.stream(times)
        .map(
            time -> {
              int found = Arrays.binarySearch(stamps, time);
              int before = found >= 0 ? found : Math.max(0, -found - 2);
              double past = time - stamps[before];
              if (past <= 0 || before == stamps.length - 1) {
                return before + past / step;
              }
              double pause = stamps[before + 1] - stamps[before];
              return Collections.binarySearch(gaps, before + 1) < 0
                  ? before + past / pause
                  : past < step / 2 ? before : pause - past <= step / 2 ? before + 1 : Double.NaN;
            })
        .toArray();
  }

  /** The time that passes unrecorded at each gap; negative where the clock was set back. */
  public double[] jumps() {
    return IntStream.range(0, gaps.size())
        .mapToDouble(
            stretch -> {
              double[] line = line(stretch);
              return line(stretch + 1)[0] - line[0] - line[1] * (end(stretch) - start(stretch));
            })
        .toArray();
  }

  /**
   * How far the stamps stray from the fitted lines for seconds on end, which jitter does not
   * explain.
   */
  public double wander() {
    double most = 0;
    for (int stretch = 0; stretch <= gaps.size(); stretch++) {
      double[] line = line(stretch);
      int start = start(stretch);
      for (int from = start; from + WINDOW <= end(stretch); from += WINDOW) {
        most =
            Math.max(
                most,
                Math.abs(
                    IntStream.range(from, from + WINDOW)
                        .mapToDouble(i -> stamps[i] - line[0] - (i - start) * line[1])
                        .average()
                        .orElse(0)));
      }
    }
    return most;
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
    double jitter = mostBefore - leastBefore;
    double leastAfter = Double.POSITIVE_INFINITY;
    for (int i = sample; i < Math.min(stamps.length, sample + WINDOW); i++) {
      leastAfter = Math.min(leastAfter, stamps[i] - i * step);
      // A short stretch does not show the jitter yet. Stamps that come early do, and no loss
      // explains those.
      double early =
          i > sample && sample - start(gaps.size()) < WINDOW ? stamps[i - 1] + step - stamps[i] : 0;
      jitter = Math.max(jitter, Math.min(early, WINDOW * step / 8));
    }
    double shift = leastAfter - leastBefore;
    return Math.abs(shift) > Math.max(1.5 * step, 2 * jitter) && jump / shift > 0.5;
  }

  /**
   * A loss that is hardly longer than the jitter shows only as a step between two parallel lines.
   */
  private List<Integer> lossesAmidJitter(int start, int end) {
    List<Integer> losses = new ArrayList<>();
    double best = 0;
    for (int sample = start + WINDOW / 2; sample < end - WINDOW / 2; sample++) {
      double size =
          stamps[sample] - stamps[sample - 1] > 2.5 * step
              ? stepInDeviations(
                  Math.max(start, sample - WINDOW), sample, Math.min(end, sample + WINDOW))
              : 0;
      boolean near = !losses.isEmpty() && sample - losses.get(losses.size() - 1) < WINDOW;
      if (size > LEAST_STEP_DEVIATIONS && !near) {
        losses.add(sample);
        best = size;
      } else if (near && size > best) {
        losses.set(losses.size() - 1, sample);
        best = size;
      }
    }
    return losses;
  }

  /**
   * The height of a step at a sample, in standard deviations of the stamps around it; 0 for less
   * than a sample and a half.
   */
  private double stepInDeviations(int from, int at, int to) {
    double[] before = line(from, at);
    double[] after = line(at, to);
    double share = Math.pow(at - from, 3) / (Math.pow(at - from, 3) + Math.pow(to - at, 3));
    double slope = share * before[1] + (1 - share) * after[1];
    double early = before[0] + (before[1] - slope) * (at - from - 1) / 2;
    double late = after[0] + (after[1] - slope) * (to - at - 1) / 2;
    double squares = 0;
    for (int i = from; i < to; i++) {
      double residual = stamps[i] - (i < at ? early + slope * (i - from) : late + slope * (i - at));
      squares += residual * residual;
    }
    double height = late - early - slope * (at - from);
    // Stamps that come late and then catch up make a step too, but bend the lines.
    return height > 1.5 * step && Math.abs(slope / step - 1) < 0.025
        ? height / Math.sqrt(squares / (to - from))
        : 0;
  }

  /** The least-squares time of a stretch's first sample, and its step. */
  private double[] line(int stretch) {
    return line(start(stretch), end(stretch));
  }

  private double[] line(int start, int end) {
    int count = end - start;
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
