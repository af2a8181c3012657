package org.erplens.signal;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.erplens.data.Amplitudes;
import org.erplens.data.Scaleograms;
import org.erplens.data.Step;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.util.Medians;

/**
 * Power on a logarithmic scale. There every frequency varies about as much as any other, and an
 * artifact weighs little in a mean.
 */
public final class Decibels {
  /** The unit of power against a baseline, against the usual power, or against another class. */
  public static final String RELATIVE = "dB";

  /** The unit of power against a power of 1, in whatever unit the waves had. */
  public static final String ABSOLUTE = "dB re 1";

  /** A flat channel has no power, and is given this much. */
  private static final double FLOOR = 1e-30;

  /** So many trials tell the usual power well enough. */
  private static final int MOST_TRIALS = 100;

  private Decibels() {}

  /** Whether values in this unit are shown against their frequency's usual power. */
  public static boolean suit(String unit) {
    return unit.equals(ABSOLUTE) || isPower(unit) || isAmplitude(unit);
  }

  /** Whether values in this unit are power itself. */
  public static boolean isPower(String unit) {
    return unit.endsWith("²");
  }

  private static boolean isAmplitude(String unit) {
    return Set.of(Amplitudes.MICROVOLTS, Amplitudes.ARBITRARY, "MAD", "whitened").contains(unit);
  }

  /** A copy in decibels against 1, of values in a unit that {@link #suit}s. */
  public static float[] of(float[] plane, String unit) {
    float[] levels = plane.clone();
    if (!unit.equals(ABSOLUTE)) {
      convert(levels, isPower(unit) ? 10 : 20);
    }
    return levels;
  }

  /** A copy of power in decibels against 1. */
  public static float[] ofPower(float[] plane) {
    float[] levels = plane.clone();
    fromPower(levels);
    return levels;
  }

  /** Turns power into decibels against 1, in place. */
  static void fromPower(float[] plane) {
    convert(plane, 10);
  }

  private static void convert(float[] plane, double perDecade) {
    for (int cell = 0; cell < plane.length; cell++) {
      plane[cell] = (float) (perDecade * Math.log10(Math.max(FLOOR, plane[cell])));
    }
  }

  /** Scaleograms of power, in decibels against 1. */
  static Scaleograms of(Scaleograms power) {
    return with(
            power, power.planes().stream().map(plane -> of(plane, power.unit())).toList(), ABSOLUTE)
        .withStep(new Step("logarithm", "Power was converted to decibels."));
  }

  /** For each row, the median over time and over some of these planes, in decibels against 1. */
  public static float[] usual(int count, IntFunction<float[]> planes, int width, String unit) {
    int used = Math.min(count, MOST_TRIALS);
    List<float[]> some =
        IntStream.range(0, used)
            .mapToObj(pick -> planes.apply((int) ((long) pick * count / used)))
            .toList();
    float[] medians = new float[some.get(0).length / width];
    float[] values = new float[used * width];
    Medians median = new Medians();
    for (int row = 0; row < medians.length; row++) {
      for (int plane = 0; plane < used; plane++) {
        System.arraycopy(some.get(plane), row * width, values, plane * width, width);
      }
      medians[row] = (float) median.of(values);
    }
    return of(medians, unit);
  }

  /** A copy of a plane in decibels against the {@link #usual} power of each row. */
  public static float[] against(float[] usual, float[] plane, String unit) {
    float[] levels = of(plane, unit);
    int width = plane.length / usual.length;
    for (int cell = 0; cell < levels.length; cell++) {
      levels[cell] -= usual[cell / width];
    }
    return levels;
  }

  /**
   * Trials as they are best shown: scaleograms in decibels against the usual power of their
   * subject, channel and frequency, if their unit allows, and anything else as it is.
   */
  public static Trials readable(Trials trials) {
    if (!(trials instanceof Scaleograms maps) || !suit(maps.unit())) {
      return trials;
    }
    int channels = maps.channels().size();
    float[][] planes = new float[maps.planes().size()][];
    for (int[] own : sharingTheirUsual(maps.table())) {
      for (int channel = 0; channel < channels; channel++) {
        int at = channel;
        float[] usual =
            usual(
                own.length,
                trial -> maps.plane(own[trial], at),
                maps.time().samples(),
                maps.unit());
        for (int trial : own) {
          planes[trial * channels + channel] =
              against(usual, maps.plane(trial, channel), maps.unit());
        }
      }
    }
    return with(maps, Arrays.asList(planes), RELATIVE);
  }

  /** Each subject's trials; or all, if the labels belong to people, whose difference must stay. */
  private static Collection<int[]> sharingTheirUsual(TrialTable table) {
    Collection<int[]> subjects = table.groups(TrialTable.SUBJECT).values();
    List<String> labels = table.labels();
    return subjects.stream()
            .anyMatch(own -> Arrays.stream(own).mapToObj(labels::get).distinct().count() > 1)
        ? subjects
        : List.of(IntStream.range(0, table.size()).toArray());
  }

  private static Scaleograms with(Scaleograms axes, List<float[]> planes, String unit) {
    return new Scaleograms(
        planes,
        axes.time(),
        axes.frequenciesHz(),
        unit,
        axes.channels(),
        axes.table(),
        axes.history());
  }
}
