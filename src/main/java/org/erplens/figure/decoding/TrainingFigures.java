package org.erplens.figure.decoding;

import java.util.Arrays;
import java.util.List;
import org.erplens.data.PassLoss;
import org.erplens.evaluate.Calibration;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Theme;
import org.erplens.stats.Estimate;

/** How one model learned, and how it learns a new person. */
public final class TrainingFigures {
  private TrainingFigures() {}

  /** The loss after each pass; none for a decoder that is fitted in one go. */
  public static List<Figure> learning(List<PassLoss> curve) {
    if (curve.isEmpty()) {
      return List.of();
    }
    double[] passes = curve.stream().mapToDouble(PassLoss::pass).toArray();
    LineChart chart =
        new LineChart("Pass", "Loss")
            .size(640, 280)
            .line(
                "training",
                passes,
                curve.stream().mapToDouble(PassLoss::training).toArray(),
                Theme.color(0));
    if (!Double.isNaN(curve.get(0).validation())) {
      chart.line(
          "validation",
          passes,
          curve.stream().mapToDouble(PassLoss::validation).toArray(),
          Theme.color(1));
    }
    return List.of(chart.figure("learning", "The loss after each pass over the training trials."));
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
