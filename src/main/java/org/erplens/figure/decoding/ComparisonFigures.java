package org.erplens.figure.decoding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.erplens.evaluate.Comparison;
import org.erplens.evaluate.Evaluation;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.DotChart;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.Theme;
import org.erplens.stats.Estimate;
import org.erplens.stats.score.Metric;
import org.erplens.stats.score.Scores;

/** The figures that set decoders side by side. */
public final class ComparisonFigures {
  /**
   * Beyond so many decoders the theme's colours repeat, and dots side by side cannot be told apart.
   */
  private static final int MOST_COLOURS = 10;

  private ComparisonFigures() {}

  /** All that the evaluations allow. */
  public static List<Figure> of(Comparison comparison) {
    List<Evaluation> scored =
        comparison.ranked().stream().filter(one -> !Double.isNaN(one.auc())).toList();
    if (scored.isEmpty()) {
      return List.of();
    }
    List<Figure> figures = new ArrayList<>(List.of(ranking(scored, comparison.bySubject())));
    if (comparison.bySubject()) {
      figures.add(perSubject(scored));
    }
    figures.addAll(SweepFigures.of(scored));
    figures.add(complexity(scored));
    figures.add(costs(scored));
    return figures;
  }

  private static Figure ranking(List<Evaluation> scored, boolean bySubject) {
    LineChart chart =
        new LineChart("Decoder", "AUC")
            .categories(
                IntStream.range(0, scored.size()).mapToObj(place -> ranked(scored, place)).toList())
            .markY(0.5)
            .size(Theme.PAGE_WIDTH, scored.size() > 6 ? 480 : 340);
    for (int place = 0; place < scored.size(); place++) {
      Evaluation one = scored.get(place);
      double[] units =
          bySubject
              ? one.scores().subjects().stream().mapToDouble(Scores::auc).toArray()
              : one.counted().stream().mapToDouble(one::auc).toArray();
      double left = place - 0.22;
      chart.points(
          "",
          IntStream.range(0, units.length)
              .mapToDouble(unit -> left + 0.12 * unit / units.length)
              .toArray(),
          units,
          Theme.translucent(Theme.GREY, 0.45));
      Estimate area = one.scores().overall().get(Metric.AUC);
      chart.points(
          "",
          new double[] {place},
          new double[] {area.value()},
          new double[] {area.low()},
          new double[] {area.high()},
          Theme.color(place));
    }
    return chart.figure(
        "ranking",
        "Mean AUC of each decoder with its 95% interval. Grey dots are single "
            + (bySubject ? "subjects." : "folds.")
            + " Chance is 0.5.");
  }

  /** Each subject's AUC under each of the evaluations. */
  public static Figure perSubject(List<Evaluation> scored) {
    List<String> all =
        scored.stream()
            .flatMap(one -> one.scores().subjects().stream())
            .map(Scores::name)
            .distinct()
            .toList();
    boolean detailed = all.size() <= DotChart.MOST_IN_DETAIL;
    Evaluation first = scored.get(0);
    List<String> subjects =
        detailed
            ? all
            : all.stream()
                .sorted(Comparator.comparingDouble(subject -> area(first, subject).value()))
                .toList();
    List<DotChart.Dots> series =
        scored.stream()
            .limit(MOST_COLOURS)
            .map(
                one ->
                    DotChart.Dots.of(
                        one.name(), subjects.stream().map(subject -> area(one, subject)).toList()))
            .toList();
    return DotChart.of("Subject", subjects, "AUC", series)
        .markY(0.5)
        .size(Theme.PAGE_WIDTH, 340)
        .figure(
            "auc-per-subject",
            "Each subject's AUC"
                + (detailed
                    ? " with its 95% interval"
                    : ", in the order of that of " + first.name())
                + (scored.size() > MOST_COLOURS
                    ? ", for the first " + MOST_COLOURS + " decoders."
                    : "."));
  }

  private static Estimate area(Evaluation evaluation, String subject) {
    return evaluation
        .scores()
        .subject(subject)
        .map(scores -> scores.get(Metric.AUC))
        .orElse(new Estimate(Double.NaN, Double.NaN, Double.NaN));
  }

  private static String ranked(List<Evaluation> scored, int place) {
    return (place + 1) + ". " + scored.get(place).name();
  }

  private static Figure complexity(List<Evaluation> scored) {
    return Panels.row(
            sizes(scored, "Parameters", one -> (double) one.size().parameters()),
            sizes(scored, "Multiply-adds per trial", one -> (double) one.size().multiplyAdds()))
        .figure(
            "complexity",
            "The size of each decoder, and the arithmetic that it needs for one trial.");
  }

  private static LineChart sizes(
      List<Evaluation> scored, String label, ToDoubleFunction<Evaluation> size) {
    // A decoder has one size under all schemes.
    Map<String, Double> sizes = new LinkedHashMap<>();
    scored.stream()
        .sorted(Comparator.comparingLong(one -> one.size().parameters()))
        .forEach(
            one ->
                sizes.put(
                    one.name().replace(" (" + one.entry().splits().scheme().id() + ")", ""),
                    size.applyAsDouble(one)));
    return new LineChart(label, "")
        .logX()
        .rows(List.copyOf(sizes.keySet()))
        .size(Theme.PAGE_WIDTH / 2, 90 + 24 * sizes.size())
        .points(
            "",
            sizes.values().stream().mapToDouble(Double::doubleValue).toArray(),
            IntStream.range(0, sizes.size()).asDoubleStream().toArray(),
            Theme.color(0));
  }

  private static Figure costs(List<Evaluation> scored) {
    List<Panel> panels =
        new ArrayList<>(
            List.of(
                against(scored, "Parameters", one -> (double) one.size().parameters()).logX(),
                against(scored, "Training time per fold (s)", Evaluation::trainingSecondsPerFold)
                    .logX(),
                against(
                        scored,
                        "Inference time per trial (ms)",
                        one -> 1000 * one.inferenceSecondsPerTrial())
                    .logX()));
    if (scored.stream().anyMatch(one -> one.meanPasses() > 0)) {
      panels.add(against(scored, "Passes until training stopped", Evaluation::meanPasses));
    }
    return Panels.column(
            Panels.legend(
                IntStream.range(0, scored.size())
                    .mapToObj(place -> ranked(scored, place))
                    .toList()),
            Panels.grid(2, panels))
        .figure(
            "auc-against-cost",
            "Mean AUC, with its standard deviation over folds, against what each decoder costs. Numbers are ranks."
                + " Times are medians; folds run side by side, so they depend on what else the machine did.");
  }

  private static LineChart against(
      List<Evaluation> scored, String label, ToDoubleFunction<Evaluation> cost) {
    LineChart chart = new LineChart(label, "AUC").size(Theme.PAGE_WIDTH / 2, 320);
    for (int place = 0; place < scored.size(); place++) {
      Evaluation one = scored.get(place);
      double x = cost.applyAsDouble(one);
      if (x > 0) {
        double deviation = one.aucDeviation();
        chart
            .points(
                "",
                new double[] {x},
                new double[] {one.auc()},
                new double[] {one.auc() - deviation},
                new double[] {one.auc() + deviation},
                Theme.color(place))
            .label(String.valueOf(place + 1), x, one.auc());
      }
    }
    return chart;
  }
}
