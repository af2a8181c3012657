package org.erplens.figure.explain;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.erplens.data.Trials;
import org.erplens.explain.Averages;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Peak;
import org.erplens.explain.Site;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.ScalpMaps;
import org.erplens.figure.signal.Quantity;

/** One class's grand average on every channel, over its region, and on the scalp. */
public final class GrandAverageFigure {
  private GrandAverageFigure() {}

  /** The trials need the channels and the rate of the maps, and some of their class. */
  public static Figure of(Trials trials, ClassMaps maps, Site site) {
    List<String> labels = trials.table().labels();
    Averages mean = Averages.of(trials, trial -> labels.get(trial).equals(maps.name()));
    int shift = trials.time().nearest(maps.axes().time().startSeconds());
    IntUnaryOperator moved =
        sample -> Math.max(0, Math.min(trials.time().samples() - 1, sample + shift));
    List<Peak> peaks =
        maps.peaks().stream()
            .map(
                peak ->
                    new Peak(
                        moved.applyAsInt(peak.sample()),
                        moved.applyAsInt(peak.first()),
                        moved.applyAsInt(peak.last()),
                        peak.height()))
            .toList();
    String label = Quantity.of(trials);
    Panel course =
        Views.band(
            LineChart.overTime(label).title(site.name()).size(Views.HALF, 200),
            "",
            trials,
            mean.course(site.channels()),
            Views.color(trials, maps.name()));
    boolean scalp = ScalpMaps.canDraw(trials.channels());
    return Panels.row(
            Views.signed(trials, mean.mean(), label).title("Grand average: " + maps.name()),
            scalp ? Views.half(course, Views.scalps(trials, mean.mean(), peaks, label)) : course)
        .figure(
            "grand-average-" + maps.name(),
            "The grand average of "
                + maps.name()
                + " trials on all channels, and over one region with ± 1 standard error over "
                + mean.sample()
                + "."
                + (scalp
                    ? " The scalp maps take the windows in which the attribution peaks."
                    : ""));
  }
}
