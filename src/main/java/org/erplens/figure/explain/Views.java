package org.erplens.figure.explain;

import java.util.Comparator;
import java.util.List;
import org.erplens.data.Channel;
import org.erplens.data.Scaleograms;
import org.erplens.data.Trials;
import org.erplens.explain.Curve;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.figure.chart.ColorScale;
import org.erplens.figure.chart.HeatMap;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.ScalpMaps;
import org.erplens.figure.chart.Theme;

/** The panels that figures of epochs, scaleograms and their attributions have in common. */
final class Views {
  static final int HALF = Theme.PAGE_WIDTH / 2;

  private Views() {}

  /** A map as {@link Maps#picture} gives it: channels or frequencies by time. */
  static HeatMap picture(Trials axes, float[] picture, ColorScale scale) {
    HeatMap map = HeatMap.overTime(picture, axes.time(), scale);
    return axes instanceof Scaleograms scaleograms
        ? map.frequencyRows(scaleograms.frequenciesHz()).size(HALF, 260)
        : map.namedRows("", Channel.names(axes.channels()))
            .size(HALF, Math.max(220, Math.min(440, 70 + 11 * axes.rows())));
  }

  static HeatMap signed(Trials axes, float[] map, String label) {
    float[] picture = Maps.picture(axes, map);
    return picture(axes, picture, ColorScale.signed(label, picture));
  }

  static LineChart band(LineChart chart, String name, Trials axes, Curve curve, int color) {
    return chart.band(
        name, LineChart.milliseconds(axes.time()), curve.mean(), curve.error(), Theme.color(color));
  }

  /** A class's colour, which is the same in every figure. */
  static int color(Trials trials, String className) {
    return Math.max(0, trials.table().classes().indexOf(className));
  }

  /** Scalp maps of a map in each peak's window, in order of time, and over the whole trial. */
  static ScalpMaps scalps(Trials axes, float[] map, List<Peak> peaks, String label) {
    ScalpMaps heads =
        new ScalpMaps(axes.channels(), label)
            .headSize(Math.min(140, (HALF - 100) / (peaks.size() + 1)));
    peaks.stream()
        .sorted(Comparator.comparingInt(Peak::sample))
        .forEach(
            peak ->
                heads.add(
                    peak.window(axes.time()),
                    Maps.topography(axes, map, peak.first(), peak.last())));
    return heads.add("Whole trial", Maps.topography(axes, map, 0, axes.time().samples() - 1));
  }

  /** The panel at half the page's width. */
  static Panel half(Panel... panels) {
    return Panels.column(Panels.column(panels), Panels.note("", HALF, 0));
  }
}
