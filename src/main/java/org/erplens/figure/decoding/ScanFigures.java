package org.erplens.figure.decoding;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.erplens.data.Event;
import org.erplens.evaluate.scan.MeanCourse;
import org.erplens.evaluate.scan.Sweeps;
import org.erplens.evaluate.scan.Trace;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.ColorScale;
import org.erplens.figure.chart.HeatMap;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.Theme;
import org.erplens.util.Text;

/** A decoder's output along a recording, and around its events. */
public final class ScanFigures {
  private static final int MOST_POINTS = 600;
  private static final double DETAIL_SECONDS = 20;
  private static final int MOST_LABELS = 6;

  private ScanFigures() {}

  /** The whole trace, and below it a stretch in which single events can be told apart. */
  public static Figure trace(String name, String title, Trace trace) {
    List<Panel> panels = new ArrayList<>(List.of(stretch(trace, 0, trace.steps()).title(title)));
    int steps = (int) Math.ceil(DETAIL_SECONDS / trace.seconds(1));
    if (trace.steps() > 2 * steps) {
      double firstEvent =
          trace.events().stream().mapToDouble(Event::onsetSeconds).findFirst().orElse(0);
      int from =
          Math.max(0, Math.min(trace.steps() - steps, (int) ((firstEvent - 1) / trace.seconds(1))));
      panels.add(
          stretch(trace, from, from + steps)
              .title("A stretch of " + Text.number(DETAIL_SECONDS) + " s"));
    }
    return Panels.column(panels)
        .figure(
            name,
            "The decoder's output for a stimulus at each time. Dots mark the events of that class."
                + (trace.steps() > MOST_POINTS
                    ? " Where windows are too many to draw, the line is their mean and the band their range."
                    : ""));
  }

  /** For each class but the reference: the mean around each kind of event, and every trial. */
  public static Figure around(Sweeps sweeps) {
    List<String> classes = sweeps.table().classes();
    List<Map.Entry<String, int[]>> groups =
        sweeps.byLabel().entrySet().stream().limit(MOST_LABELS).toList();
    List<Panel> rows = new ArrayList<>();
    for (int label = 1; label < classes.size(); label++) {
      String output = "Probability of " + classes.get(label);
      LineChart chart = new LineChart("Lag (ms)", output).size(Theme.PAGE_WIDTH, 280).markX(0);
      List<Panel> images = new ArrayList<>();
      for (int group = 0; group < groups.size(); group++) {
        int[] trials = groups.get(group).getValue();
        String events = groups.get(group).getKey() + " (" + trials.length + ")";
        draw(chart, events, sweeps.mean(trials, label), Theme.color(group));
        images.add(
            new HeatMap(
                    sweeps.matrix(trials, label),
                    sweeps.lags().samples(),
                    "Lag (ms)",
                    1000 * sweeps.lags().startSeconds(),
                    1000 / sweeps.lags().rateHz(),
                    ColorScale.sequential(output, new float[] {0, 1}))
                .numberedRows("Trial", trials.length)
                .title(events)
                .size(Theme.PAGE_WIDTH / Math.min(3, groups.size()), 300));
      }
      rows.add(chart);
      rows.add(Panels.grid(3, images));
    }
    return Panels.column(rows)
        .figure(
            "lags",
            "The decoder's output for a stimulus at each lag from the events: the mean with two standard errors, and the single trials."
                + (sweeps.byLabel().size() > MOST_LABELS
                    ? " Only the first " + MOST_LABELS + " kinds of event are drawn."
                    : ""));
  }

  /** Adds a mean within two standard errors. */
  static void draw(LineChart chart, String name, MeanCourse course, Color color) {
    chart.band(
        name,
        LineChart.milliseconds(course.time()),
        course.mean(),
        Arrays.stream(course.error()).map(error -> Double.isNaN(error) ? 0 : 2 * error).toArray(),
        color);
  }

  private static LineChart stretch(Trace trace, int from, int to) {
    LineChart chart =
        new LineChart("Time (s)", "Probability")
            .size(Theme.PAGE_WIDTH, 240)
            .rangeY(0, 1.02 + 0.05 * (trace.classes().size() - 1))
            .rangeX(trace.seconds(from), trace.seconds(to));
    int width = (to - from + MOST_POINTS - 1) / MOST_POINTS;
    int[] starts = IntStream.iterate(from, start -> start < to, start -> start + width).toArray();
    double[] seconds =
        Arrays.stream(starts)
            .mapToDouble(
                start ->
                    (trace.seconds(start) + trace.seconds(Math.min(to, start + width) - 1)) / 2)
            .toArray();
    for (int label = 1; label < trace.classes().size(); label++) {
      int own = label;
      String name = trace.classes().get(label);
      List<DoubleSummaryStatistics> bins =
          Arrays.stream(starts)
              .mapToObj(
                  start ->
                      IntStream.range(start, Math.min(to, start + width))
                          .mapToDouble(step -> trace.probability(own, step))
                          .summaryStatistics())
              .toList();
      chart.band(
          name,
          seconds,
          bins.stream().mapToDouble(bin -> bin.getAverage()).toArray(),
          bins.stream().mapToDouble(bin -> bin.getMin()).toArray(),
          bins.stream().mapToDouble(bin -> bin.getMax()).toArray(),
          Theme.color(label));
      double[] marks =
          trace.events().stream()
              .filter(event -> event.label().equals(name))
              .mapToDouble(Event::onsetSeconds)
              .filter(onset -> onset >= trace.seconds(from) && onset <= trace.seconds(to))
              .toArray();
      if (marks.length > 0 && marks.length <= MOST_POINTS) {
        chart.points(
            "",
            marks,
            Arrays.stream(marks).map(mark -> 0.985 + 0.05 * own).toArray(),
            trace.classes().size() == 2 ? Theme.INK : Theme.color(label));
      }
    }
    return chart;
  }
}
