package org.erplens.figure.explain;

import org.erplens.data.Trials;
import org.erplens.explain.Averages;
import org.erplens.explain.ClassMaps;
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

  public static Figure of(Trials trials, ClassMaps maps, Site site) {
    Averages mean = maps.attribution().in(trials);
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
            scalp
                ? Views.half(course, Views.scalps(trials, mean.mean(), maps.peaks(), label))
                : course)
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
