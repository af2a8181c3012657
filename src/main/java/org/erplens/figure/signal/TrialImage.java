package org.erplens.figure.signal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Planes;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.explain.Maps;
import org.erplens.figure.chart.ColorScale;
import org.erplens.figure.chart.HeatMap;

/**
 * Trials by time. Where they outnumber the rows that can be seen, neighbours are averaged before
 * the colours are chosen: on the scale of single trials, their means would all be pale.
 */
public final class TrialImage {
  private static final int MOST_ROWS = 300;

  private final TimeAxis time;
  private final int count;
  private final float[] values;

  /** The mean over some channels of each of these trials, from the top down. */
  public TrialImage(Trials source, int[] order, int[] channels) {
    time = source.time();
    count = order.length;
    values =
        Maps.stacked(
            rows(count)
                .map(
                    row ->
                        Maps.course(
                            source,
                            Planes.mean(source, row.map(at -> order[at]).toArray()),
                            channels))
                .toList());
  }

  /** One scale for all of these images. */
  public static ColorScale scale(String label, List<TrialImage> images) {
    return ColorScale.robust(
        label, images.stream().map(image -> image.values).toArray(float[][]::new));
  }

  /** A value for each trial, as one for each row: the mean of those that are known. */
  public static double[] byRow(double[] byTrial) {
    return rows(byTrial.length)
        .mapToDouble(
            row ->
                row.mapToDouble(at -> byTrial[at])
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN))
        .toArray();
  }

  /** What a caption adds about an image of this many trials. */
  public static String remark(int count) {
    return (count > MOST_ROWS
            ? " Beyond " + MOST_ROWS + " trials, a row is the mean of neighbouring ones."
            : "")
        + ColorScale.SATURATED;
  }

  public HeatMap map(ColorScale scale) {
    return HeatMap.overTime(values, time, scale).numberedRows("Trial", count);
  }

  /** For each row, the places of its trials. */
  private static Stream<IntStream> rows(long count) {
    int rows = (int) Math.min(count, MOST_ROWS);
    return IntStream.range(0, rows)
        .mapToObj(
            row -> IntStream.range((int) (row * count / rows), (int) ((row + 1) * count / rows)));
  }
}
