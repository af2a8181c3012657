package org.erplens.figure.decoding;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.erplens.data.PassLoss;
import org.erplens.evaluate.Calibration;
import org.erplens.explain.Curve;
import org.erplens.explain.Maps;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Theme;
import org.erplens.stats.Estimate;

/** How one model learned, and how it learns a new person. */
public final class TrainingFigures {
  private static final int MOST_THIN_CURVES = 30;

  private TrainingFigures() {}

  /** The loss after each pass; none for a decoder that is fitted in one go. */
  public static List<Figure> learning(List<PassLoss> curve) {
    return curve.isEmpty()
        ? List.of()
        : List.of(
            losses(List.of(curve))
                .figure("learning", "The loss after each pass over the training trials."));
  }

  public static Figure calibration(Calibration calibration) {
    LineChart chart =
        new LineChart("New trials trained on", "AUC on later trials").size(640, 340).markY(0.5);
    double[] sizes = Arrays.stream(calibration.sizes()).asDoubleStream().toArray();
    draw(chart, "fine-tuned", sizes, calibration.means(Calibration.Point::fineTuned), 0);
    draw(chart, "from scratch", sizes, calibration.means(Calibration.Point::fromScratch), 1);
    return chart.figure(
        "calibration",
        "The AUC on each subject's last trials, after training on its first ones. At 0 stands the model as it came."
            + (calibration.points().size() > sizes.length
                ? " Bands are 95% intervals of the mean over subjects."
                : ""));
  }

  /** The losses of some fits, and their mean for as long as all of them trained. */
  static LineChart losses(List<List<PassLoss>> curves) {
    LineChart chart = new LineChart("Pass", "Loss").size(640, 280);
    addLosses(chart, curves, "training", PassLoss::training, 0);
    if (validated(curves)) {
      addLosses(chart, curves, "validation", PassLoss::validation, 1);
    }
    return chart;
  }

  static boolean validated(List<List<PassLoss>> curves) {
    return curves.stream().anyMatch(curve -> !Double.isNaN(curve.get(0).validation()));
  }

  private static void addLosses(
      LineChart chart,
      List<List<PassLoss>> curves,
      String name,
      ToDoubleFunction<PassLoss> loss,
      int color) {
    for (int fold : Maps.spread(IntStream.range(0, curves.size()).toArray(), MOST_THIN_CURVES)) {
      List<PassLoss> curve = curves.get(fold);
      chart.thin(
          "",
          curve.stream().mapToDouble(PassLoss::pass).toArray(),
          curve.stream().mapToDouble(loss).toArray(),
          Theme.color(color));
    }
    int shared = curves.stream().mapToInt(List::size).min().orElseThrow();
    chart.line(
        name,
        IntStream.rangeClosed(1, shared).asDoubleStream().toArray(),
        Curve.of(
                curves.stream()
                    .map(curve -> curve.stream().limit(shared).mapToDouble(loss).toArray())
                    .toList())
            .mean(),
        Theme.color(color));
  }

  private static void draw(
      LineChart chart, String name, double[] sizes, List<Estimate> means, int color) {
    double[] values = means.stream().mapToDouble(Estimate::value).toArray();
    chart
        .band(
            name,
            sizes,
            values,
            means.stream()
                .mapToDouble(
                    mean -> Double.isNaN(mean.low()) ? mean.value() : Math.max(0, mean.low()))
                .toArray(),
            means.stream()
                .mapToDouble(
                    mean -> Double.isNaN(mean.high()) ? mean.value() : Math.min(1, mean.high()))
                .toArray(),
            Theme.color(color))
        .points("", sizes, values, Theme.color(color));
  }
}
