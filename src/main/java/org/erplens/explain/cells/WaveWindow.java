package org.erplens.explain.cells;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Planes;
import org.erplens.data.TimeAxis;
import org.erplens.explain.FractionalArea;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.explain.Site;
import org.erplens.stats.Rows;
import org.erplens.stats.design.Factor;

/**
 * A region and a window in which waves are measured.
 *
 * @param first the window's first sample, as {@code last} is its last
 * @param sign 1 for a positive wave, -1 for a negative one
 * @param fraction the share of a wave's area whose time is its area latency
 */
public record WaveWindow(Site site, int first, int last, int sign, double fraction) {
  /** A wave has ended where it falls below this share of its height. */
  private static final double FOOT = 0.1;

  /** A window cuts a group's wave off if so much of its height is left at the edge. */
  private static final double CUT_OFF = 0.4;

  /** How far from the common wave that of a group is looked for, and how far a wave may reach. */
  private static final double NEAR_SECONDS = 0.15;

  private static final double WIDEST_SECONDS = 0.3;

  /**
   * The window of the wave that lies between two samples in the average of all cells. It is then *
   * widened wherever it cuts off that wave in a group or condition, since a window that cuts off a
   * later wave's end would make that wave seem smaller and less late than it is.
   */
  public static WaveWindow holding(CellMaps waves, Site site, int from, int to, int sign) {
    TimeAxis time = waves.axes().time();
    Function<List<float[]>, double[]> course =
        maps ->
            Peak.smoothed(
                Arrays.stream(Maps.course(waves.axes(), Planes.mean(maps), site.channels()))
                    .map(value -> sign * value)
                    .toArray(),
                time);
    double[] all = course.apply(waves.in(Map.of()));
    int summit = summit(all, from, to);
    int first = Math.min(from, foot(all, summit, -1, time));
    int last = Math.max(to, foot(all, summit, 1, time));
    int near = (int) Math.round(NEAR_SECONDS * time.rateHz());
    for (Map<String, String> cell : Factor.combinations(waves.design().groupings())) {
      if (!waves.in(cell).isEmpty()) {
        double[] own = course.apply(waves.in(cell));
        int top = summit(own, Math.max(0, summit - near), Math.min(own.length - 1, summit + near));
        // Widening for every wobble of noise would let the groups' differences choose the window.
        if (own[top] > Math.abs(all[summit]) / 3) {
          first =
              top < first || own[first] > CUT_OFF * own[top]
                  ? Math.min(first, foot(own, top, -1, time))
                  : first;
          last =
              top > last || own[last] > CUT_OFF * own[top]
                  ? Math.max(last, foot(own, top, 1, time))
                  : last;
        }
      }
    }
    return new WaveWindow(site, first, last, sign, 0.5);
  }

  /** Such as "250–600 ms". */
  public String span(TimeAxis time) {
    return Peak.span(time, first, last);
  }

  /** The measures of each person's ERPs, and of these difference waves. */
  public List<Measure> measures(CellMaps erps, CellMaps differences, Measure.Place place) {
    TimeAxis time = erps.axes().time();
    String unit = erps.axes().unit();

    ToDoubleFunction<double[]> area =
        course -> 1000 * FractionalArea.latency(course, time, first, last, sign, fraction);
    return Stream.of(
            new Measure(Measure.Kind.MEAN, place, unit, means(erps)),
            new Measure(Measure.Kind.PEAK, place, unit, each(erps, course -> course[peak(course)])),
            new Measure(
                Measure.Kind.LATENCY,
                place,
                "ms",
                each(erps, course -> 1000 * time.seconds(peak(course)))),
            new Measure(Measure.Kind.AREA_LATENCY, place, "ms", each(erps, area)),
            new Measure(Measure.Kind.DIFFERENCE_MEAN, place, unit, means(differences)),
            new Measure(Measure.Kind.DIFFERENCE_AREA_LATENCY, place, "ms", each(differences, area)))
        .filter(measure -> !measure.isEmpty())
        .toList();
  }

  /** Each row's mean in the region and window. */
  public double[] means(CellMaps maps) {
    return each(maps, course -> StatUtils.mean(course, first, last - first + 1));
  }

  private double[] each(CellMaps maps, ToDoubleFunction<double[]> measure) {
    return maps.maps().stream()
        .mapToDouble(
            map ->
                map.length == 0
                    ? Double.NaN
                    : measure.applyAsDouble(Maps.course(maps.axes(), map, site.channels())))
        .toArray();
  }

  private int peak(double[] course) {
    return summit(Arrays.stream(course).map(value -> sign * value).toArray(), first, last);
  }

  private static int summit(double[] course, int from, int to) {
    return from + Rows.largest(Arrays.copyOfRange(course, from, to + 1));
  }

  /** Walks down from a summit to the wave's foot, or to the valley before the next wave. */
  private static int foot(double[] course, int summit, int direction, TimeAxis time) {
    int lowest = summit;
    for (int at = summit;
        at >= 0
            && at < course.length
            && Math.abs(at - summit) <= WIDEST_SECONDS * time.rateHz()
            && course[lowest] > FOOT * course[summit]
            && course[at] <= course[lowest] + FOOT * course[summit];
        at += direction) {
      lowest = course[at] <= course[lowest] ? at : lowest;
    }
    return lowest;
  }
}
