package org.erplens.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.erplens.data.TimeAxis;

/**
 * A positive peak of a time course, and the window in which the course stays above half of it. All
 * three are sample numbers.
 */
public record Peak(int sample, int first, int last, double height) {
  /**
   * A Gaussian of this deviation leaves a P300 as it is, and takes out what is faster than 10 Hz.
   */
  public static final double SMOOTHING_SECONDS = 0.02;

  private static final int MOST = 3;
  private static final double LEAST_SHARE = 0.3;

  /** A rise by this share of a peak's height begins another peak. */
  private static final double NEW_RISE = 0.1;

  /** The main peaks of the smoothed course, the highest first. Their windows do not overlap. */
  public static List<Peak> find(double[] course, TimeAxis time) {
    double[] smooth = smoothed(course, time);
    boolean[] taken = new boolean[smooth.length];
    List<Peak> peaks = new ArrayList<>();
    List<Integer> summits =
        IntStream.range(0, smooth.length)
            .filter(
                at ->
                    smooth[at] > 0
                        && (at == 0 || smooth[at] > smooth[at - 1])
                        && (at == smooth.length - 1 || smooth[at] >= smooth[at + 1]))
            .boxed()
            .sorted(Comparator.comparingDouble(at -> -smooth[at]))
            .toList();
    for (int summit : summits) {
      double height = smooth[summit];
      if (taken[summit] || peaks.size() == MOST || height < LEAST_SHARE * smooth[summits.get(0)]) {
        continue;
      }
      int first = edge(smooth, taken, summit, -1);
      int last = edge(smooth, taken, summit, 1);
      Arrays.fill(taken, first, last + 1, true);
      peaks.add(new Peak(summit, first, last, height));
    }
    return peaks;
  }

  /**
   * The course under a Gaussian of {@link #SMOOTHING_SECONDS}, which is cut and rescaled at the
   * edges.
   */
  public static double[] smoothed(double[] course, TimeAxis time) {
    double deviation = SMOOTHING_SECONDS * time.rateHz();
    int reach = (int) Math.ceil(3 * deviation);
    double[] weights =
        IntStream.rangeClosed(0, reach)
            .mapToDouble(lag -> Math.exp(-0.5 * lag * lag / (deviation * deviation)))
            .toArray();
    double[] smooth = new double[course.length];
    for (int at = 0; at < course.length; at++) {
      double total = 0;
      for (int near = Math.max(0, at - reach);
          near <= Math.min(course.length - 1, at + reach);
          near++) {
        smooth[at] += weights[Math.abs(near - at)] * course[near];
        total += weights[Math.abs(near - at)];
      }
      smooth[at] /= total;
    }
    return smooth;
  }

  /** The same times on another axis, as far as that reaches. */
  public Peak moved(TimeAxis from, TimeAxis to) {
    IntUnaryOperator place =
        at -> Math.max(0, Math.min(to.samples() - 1, to.nearest(from.seconds(at))));
    return new Peak(
        place.applyAsInt(sample), place.applyAsInt(first), place.applyAsInt(last), height);
  }

  /** Whether a sample lies in the window. */
  public boolean holds(int at) {
    return first <= at && at <= last;
  }

  /** The window in words, such as "305–420 ms". */
  public String window(TimeAxis time) {
    return span(time, first, last);
  }

  /** From one sample to another, in words. */
  public static String span(TimeAxis time, int first, int last) {
    return milliseconds(time, first)
        + (time.seconds(first) < 0 ? " to " : "–")
        + milliseconds(time, last)
        + " ms";
  }

  /** The time of a sample in whole milliseconds. */
  public static long milliseconds(TimeAxis time, int sample) {
    return Math.round(1000 * time.seconds(sample));
  }

  /** Walks from a summit to half its height, or to the valley before the next peak. */
  private static int edge(double[] smooth, boolean[] taken, int summit, int direction) {
    int lowest = summit;
    for (int at = summit + direction;
        at >= 0 && at < smooth.length && !taken[at] && smooth[at] >= smooth[summit] / 2;
        at += direction) {
      if (smooth[at] > smooth[lowest] + NEW_RISE * smooth[summit]) {
        break;
      }
      lowest = smooth[at] <= smooth[lowest] ? at : lowest;
    }
    return lowest;
  }
}
