package org.erplens.figure.signal;

import java.util.ArrayList;
import java.util.List;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.explain.Averages;
import org.erplens.explain.Curve;
import org.erplens.explain.Erps;
import org.erplens.explain.Site;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.Theme;

/** Each class's mean response over some regions, and its difference from the reference class's. */
public final class WaveFigure {
  private WaveFigure() {}

  /** Over the regions of the P3. */
  public static Figure of(Trials trials) {
    Erps erps = new Erps(trials);
    return measured(erps, erps.sites("auto", Progress.NONE), new int[0]);
  }

  /** Shades the samples that a table measures, if there are any. */
  static Figure measured(Erps erps, List<Site> sites, int[] window) {
    List<String> names = List.copyOf(erps.classes().keySet());
    List<Averages> means = List.copyOf(erps.classes().values());
    double[] time = LineChart.milliseconds(erps.epochs().time());
    List<Panel> rows = new ArrayList<>();
    for (Site site : sites) {
      LineChart classes = chart(erps.epochs(), site.name(), window);
      LineChart differences = chart(erps.epochs(), "Difference from " + names.get(0), window);
      for (int label = 0; label < names.size(); label++) {
        Curve own = means.get(label).course(site.channels());
        classes.band(names.get(label), time, own.mean(), own.error(), Theme.color(label));
        if (label > 0) {
          Curve less = means.get(label).courseLess(means.get(0), site.channels());
          differences.band(names.get(label), time, less.mean(), less.error(), Theme.color(label));
        }
      }
      rows.add(names.size() > 1 ? Panels.row(classes, differences) : classes);
    }
    boolean group = means.stream().anyMatch(averages -> averages.subjects().size() > 1);
    return Panels.column(rows)
        .figure(
            "erp",
            "The mean response to each class"
                + (names.size() > 1 ? ", and its difference from " + names.get(0) : "")
                + ". Bands are ± 1 standard error over "
                + (group ? "subjects." : "trials.")
                + (window.length > 0 ? " The table measures the shaded window." : ""));
  }

  private static LineChart chart(Trials trials, String title, int[] window) {
    LineChart chart =
        LineChart.overTime(Quantity.of(trials)).title(title).size(Theme.PAGE_WIDTH / 2, 270);
    return window.length == 0
        ? chart
        : chart.shade(
            1000 * trials.time().seconds(window[0]),
            1000 * trials.time().seconds(window[window.length - 1]),
            Theme.FAINT);
  }
}
