package org.erplens.figure.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.explain.Maps;
import org.erplens.explain.measure.Component;
import org.erplens.explain.measure.Regression;
import org.erplens.explain.measure.SingleTrials;
import org.erplens.explain.measure.SubjectMeasures;
import org.erplens.explain.measure.SubjectSummary;
import org.erplens.explain.measure.TrialMeasure;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.ColorScale;
import org.erplens.figure.chart.DotChart;
import org.erplens.figure.chart.HeatMap;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.Theme;
import org.erplens.signal.events.Responses;
import org.erplens.stats.Estimate;
import org.erplens.util.Text;

/** The figures of single-trial latency and amplitude. */
public record MeasureFigures(SingleTrials measured) {
  private static final int HALF = Theme.PAGE_WIDTH / 2;

  /** A class's trials and ERP, beside what the same steps make of trials without the component. */
  public Figure realignment(Component component) {
    List<SubjectMeasures> subjects = measured.of(component);
    // As many controls as trials, so that both pictures are as noisy.
    Function<SubjectMeasures, List<TrialMeasure>> controls =
        one ->
            Arrays.stream(
                    Maps.spread(
                        IntStream.range(0, one.controls().size()).toArray(), one.trials().size()))
                .mapToObj(one.controls()::get)
                .toList();
    List<TrialMeasure> real = sorted(subjects, SubjectMeasures::trials);
    List<TrialMeasure> absent = sorted(subjects, controls);
    List<TrialImage> images = List.of(image(real), image(absent));
    String label = "Amplitude (" + measured.epochs().unit() + ")";
    ColorScale scale = TrialImage.scale(label, images);
    TrialTable table = measured.epochs().table();
    double[] reactions =
        table.columns().containsKey(Responses.REACTION_TIME)
            ? table.numbers(Responses.REACTION_TIME)
            : new double[0];
    boolean answered =
        reactions.length > 0
            && real.stream().anyMatch(one -> Double.isFinite(reactions[one.trial()]));
    String control = component.difference() ? table.classes().get(0) : "background";
    List<double[]> waves =
        List.of(
            erp(subjects, SubjectMeasures::trials, false),
            erp(subjects, SubjectMeasures::trials, true),
            erp(subjects, controls, false),
            erp(subjects, controls, true));
    HeatMap left =
        map(images.get(0), scale, real)
            .title(measured.waveName(component) + " at " + component.site().name());
    return Panels.column(
            Panels.row(
                answered ? left.dots(columns(real, one -> reactions[one.trial()])) : left,
                map(images.get(1), scale, absent).title("Control: " + control)),
            Panels.row(chart(component, label, waves, 0), chart(component, label, waves, 2)))
        .figure(
            "single-trials-" + measured.name(component),
            "Left: the trials sorted by their latency (the line)"
                + (answered ? ", with their reaction times as dots" : "")
                + ", and their ERP before and after each was moved to its subject's mean latency. The component's window is shaded. Right: the same steps on "
                + (component.difference()
                    ? "as many trials of '" + control + "'"
                    : "the same trials with their ERP subtracted and time reversed")
                + ", which lack the component. Sorting and realigning produce a faint wave even from pure noise, so only what exceeds the right side is real."
                + TrialImage.remark(real.size()));
  }

  /** Each subject's jitter, and the amplitude in single trials against that of the ERP. */
  public Figure subjects(Component component, List<SubjectSummary> summaries) {
    List<SubjectMeasures> subjects = measured.of(component);
    List<String> names = subjects.stream().map(SubjectMeasures::subject).toList();
    Estimate none = new Estimate(Double.NaN, Double.NaN, Double.NaN);
    double[] peaks = summaries.stream().mapToDouble(SubjectSummary::peak).toArray();
    return Panels.row(
            DotChart.of(
                    "",
                    names,
                    "Jitter (ms)",
                    List.of(
                        DotChart.Dots.of(
                            "",
                            subjects.stream()
                                .map(one -> one.found() ? one.jitterMs() : none)
                                .toList())))
                .title("Latency jitter of " + measured.name(component))
                .rangeY(0, 620 * measured.settings().maxShiftSeconds()),
            DotChart.of(
                    "",
                    names,
                    "Amplitude (" + measured.epochs().unit() + ")",
                    List.of(
                        DotChart.Dots.of(
                            "single trials",
                            subjects.stream()
                                .map(one -> Estimate.ofMean(one.values(TrialMeasure::amplitude)))
                                .toList()),
                        new DotChart.Dots("peak of the ERP", peaks, peaks, peaks)))
                .title("Amplitude at " + component.site().name())
                .markY(0))
        .figure(
            "jitter-" + measured.name(component),
            "Left: the standard deviation of each subject's true latencies, with its 95% interval. Right: the mean amplitude of the single trials, with its 95% interval, and the peak of their plain average. Jitter flattens that peak, and noise raises it.");
  }

  /** The measures against one column. */
  public Figure regressions(List<Regression> regressions) {
    List<LineChart> charts = new ArrayList<>();
    for (Regression one : regressions) {
      double[] x = one.points().stream().mapToDouble(point -> point[0]).toArray();
      double[] y = one.points().stream().mapToDouble(point -> point[1]).toArray();
      double[] ends = {StatUtils.min(x), StatUtils.max(x)};
      double[] line =
          Arrays.stream(ends)
              .map(end -> StatUtils.mean(y) + one.slope().value() * (end - StatUtils.mean(x)))
              .toArray();
      charts.add(
          new LineChart(
                  one.column(),
                  one.measure().equals(Regression.LATENCY)
                      ? "Latency (ms)"
                      : "Amplitude (" + measured.epochs().unit() + ")")
              .title(
                  measured.name(one.component())
                      + ": r = "
                      + Text.fixed(one.r(), 2)
                      + ", "
                      + Text.probability(one.p()))
              .points("", x, y, Theme.color(one.component().label()))
              .line("", ends, line, Theme.INK));
    }
    return Panels.grid(2, charts)
        .figure(
            "regression-" + regressions.get(0).column(),
            regressions.get(0).lines().isEmpty()
                ? "Each dot is a subject's mean, and the line is fitted to them."
                : "Each dot is a trial. The slope and r are the means of those within subjects, and p tests the slopes across subjects, or across trials if there is one subject.");
  }

  private LineChart chart(Component component, String label, List<double[]> waves, int first) {
    TimeAxis time = measured.epochs().time();
    double[] x = LineChart.milliseconds(time);
    double low = waves.stream().mapToDouble(StatUtils::min).min().orElseThrow();
    double high = waves.stream().mapToDouble(StatUtils::max).max().orElseThrow();
    return LineChart.overTime(label)
        .size(HALF, 240)
        .alignedWithHeatMap()
        .rangeY(low - 0.05 * (high - low), high + 0.05 * (high - low))
        .shade(x[component.window().first()], x[component.window().last()], Theme.GREY)
        .line("as recorded", x, waves.get(first), Theme.color(0))
        .line("realigned", x, waves.get(first + 1), Theme.color(1));
  }

  private HeatMap map(TrialImage image, ColorScale scale, List<TrialMeasure> trials) {
    return image.map(scale).size(HALF, 340).trace(columns(trials, one -> one.latencyMs() / 1000));
  }

  private double[] columns(List<TrialMeasure> trials, ToDoubleFunction<TrialMeasure> seconds) {
    TimeAxis time = measured.epochs().time();
    return TrialImage.byRow(
        trials.stream()
            .mapToDouble(seconds)
            .map(value -> (value - time.startSeconds()) * time.rateHz())
            .toArray());
  }

  private TrialImage image(List<TrialMeasure> trials) {
    Epochs courses =
        new Epochs(
            trials.stream().map(one -> Maps.stacked(List.of(one.course()))).toList(),
            measured.epochs().time(),
            Channel.numbered(1),
            TrialTable.ofLabels(Collections.nCopies(trials.size(), ""), List.of()),
            List.of());
    return new TrialImage(courses, IntStream.range(0, trials.size()).toArray(), new int[] {0});
  }

  private static List<TrialMeasure> sorted(
      List<SubjectMeasures> subjects, Function<SubjectMeasures, List<TrialMeasure>> part) {
    return subjects.stream()
        .flatMap(one -> part.apply(one).stream())
        .sorted(Comparator.comparingDouble(TrialMeasure::latencyMs))
        .toList();
  }

  private double[] erp(
      List<SubjectMeasures> subjects,
      Function<SubjectMeasures, List<TrialMeasure>> part,
      boolean realigned) {
    TimeAxis time = measured.epochs().time();
    double[] mean = new double[time.samples()];
    for (SubjectMeasures subject : subjects) {
      List<TrialMeasure> trials = part.apply(subject);
      for (TrialMeasure trial : trials) {
        int shift =
            realigned
                ? (int) Math.round((trial.latencyMs() - subject.peakMs()) / 1000 * time.rateHz())
                : 0;
        for (int sample = 0; sample < mean.length; sample++) {
          mean[sample] +=
              trial.course()[Math.max(0, Math.min(mean.length - 1, sample + shift))]
                  / trials.size()
                  / subjects.size();
        }
      }
    }
    return mean;
  }
}
