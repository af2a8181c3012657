package org.erplens.figure.decoding;

import java.awt.Color;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.evaluate.contrast.Conditions;
import org.erplens.evaluate.contrast.Contrast;
import org.erplens.evaluate.contrast.ContrastDesign;
import org.erplens.evaluate.contrast.Factor;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.Theme;
import org.erplens.signal.events.Selection;

/**
 * The histograms of a contrast: of the numbers that made its conditions, and of other events'
 * times.
 */
public final class HistogramFigures {
  private static final int MOST_KINDS = 4;

  /** Events near fewer of the targets than this leave no mark on their mean. */
  private static final double RAREST = 0.1;

  private static final double BIN_MILLISECONDS = 25;

  private HistogramFigures() {}

  /** Each column that was cut into conditions, with its cuts; none if no column was. */
  public static List<Figure> ofFactors(TrialTable table, ContrastDesign design) {
    TrialTable targets = Conditions.targets(table);
    List<LineChart> charts =
        design.factors().stream()
            .filter(factor -> factor.divides(targets))
            .map(factor -> ofFactor(targets, factor, design.splitReference()))
            .toList();
    return charts.isEmpty()
        ? List.of()
        : List.of(
            Panels.row(charts)
                .figure(
                    "histogram",
                    "The targets by the numbers that divide them into conditions. Dashed lines are the cuts, unless each subject has its own."));
  }

  /**
   * When other events came, under the difference waves, as in Figure 8A of Solon et al. (2019);
   * none if hardly an event came near the targets.
   */
  public static List<Figure> ofNearbyEvents(
      Contrast contrast, String region, Interval amplitudeSeconds) {
    int[] targets =
        IntStream.range(0, contrast.conditions().ofTrial().length)
            .filter(trial -> contrast.conditions().ofTrial()[trial] >= 0)
            .toArray();
    List<List<Event>> kinds =
        Arrays.stream(targets)
            .mapToObj(contrast.observations().nearby()::get)
            .flatMap(List::stream)
            .collect(Collectors.groupingBy(Event::label, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .filter(events -> events.size() >= RAREST * targets.length)
            .sorted(Comparator.comparingInt(events -> -events.size()))
            .limit(MOST_KINDS)
            .toList();
    if (kinds.isEmpty()) {
      return List.of();
    }
    TimeAxis time = contrast.observations().time();
    double from = 1000 * time.startSeconds();
    double to = 1000 * time.seconds(time.samples());
    LineChart counts =
        LineChart.overTime("Events per target")
            .title("Other events")
            .size(640, 240)
            .rangeX(from, to);
    for (int kind = 0; kind < kinds.size(); kind++) {
      bars(
          counts,
          kinds.get(kind).get(0).label(),
          kinds.get(kind).stream().mapToDouble(event -> 1000 * event.onsetSeconds()).toArray(),
          new Interval(from, to),
          (int) Math.max(1, Math.round((to - from) / BIN_MILLISECONDS)),
          1.0 / targets.length,
          Theme.color(contrast.conditions().names().size() + kind));
    }
    return List.of(
        Panels.column(
                ContrastFigures.waves(contrast, amplitudeSeconds)
                    .title("ERP at " + region)
                    .size(640, 300)
                    .rangeX(from, to),
                counts)
            .figure(
                "events",
                "The difference waves, and in bins of 25 ms the commonest other events around the targets, such as later fixations and responses. A wave that comes with such a peak may belong to those events."));
  }

  private static LineChart ofFactor(TrialTable targets, Factor factor, Selection reference) {
    double[] all = Arrays.stream(factor.numbers(targets)).filter(Double::isFinite).toArray();
    double least = StatUtils.min(all);
    Interval range =
        new Interval(least, StatUtils.max(all) > least ? StatUtils.max(all) : least + 1);
    int bins = (int) Math.max(5, Math.min(60, 2 * Math.sqrt(all.length)));
    LineChart chart = new LineChart(factor.column(), "Targets").size(Theme.PAGE_WIDTH / 2, 300);
    double top = bars(chart, "all targets", all, range, bins, 1, Theme.GREY);
    if (factor.fitsReference()) {
      TrialTable fitted = targets.select(reference.indices(targets));
      double[] own = Arrays.stream(factor.numbers(fitted)).filter(Double::isFinite).toArray();
      if (own.length < all.length) {
        bars(chart, reference.toString(), own, range, bins, 1, Theme.color(0));
      }
      Factor.LogNormal fit = factor.logNormal(fitted);
      double[] places =
          IntStream.rangeClosed(0, 200)
              .mapToDouble(step -> least + step * range.length() / 200)
              .toArray();
      chart.line(
          "log-normal fit",
          places,
          Arrays.stream(places)
              .map(place -> fit.density(place) * own.length * range.length() / bins)
              .toArray(),
          Theme.color(1));
    }
    for (double cut : factor.cutsIn(targets, reference)) {
      chart.dashed("", new double[] {cut, cut}, new double[] {0, top}, Theme.INK);
    }
    return chart;
  }

  /** Draws a histogram in which each value has this weight, and returns its highest bar. */
  private static double bars(
      LineChart chart,
      String name,
      double[] values,
      Interval range,
      int bins,
      double weight,
      Color color) {
    double width = range.length() / bins;
    double[] heights = new double[bins];
    Arrays.stream(values)
        .forEach(
            value ->
                heights[(int) Math.max(0, Math.min(bins - 1, (value - range.from()) / width))] +=
                    weight);
    double[] x =
        IntStream.range(0, 2 * bins)
            .mapToDouble(corner -> range.from() + Math.ceil(corner / 2.0) * width)
            .toArray();
    double[] y = IntStream.range(0, 2 * bins).mapToDouble(corner -> heights[corner / 2]).toArray();
    chart.band(name, x, y, new double[2 * bins], y, color);
    return StatUtils.max(heights);
  }
}
