package org.erplens.figure.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.erplens.decoder.Tuning;
import org.erplens.evaluate.Evaluation;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Theme;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** The AUC as a curve over each number that a sweep varied. */
final class SweepFigures {
  private record Option(String flag, String label, Function<Tuning, @Nullable Number> chosen) {
    double of(Evaluation evaluation) {
      Number value = chosen.apply(evaluation.entry().spec().tuning());
      return value == null ? Double.NaN : value.doubleValue();
    }
  }

  private static final List<Option> OPTIONS =
      List.of(
          new Option("filters", "Filters", Tuning::filters),
          new Option("kernel", "Kernel (samples)", Tuning::kernel),
          new Option("width", "Width", Tuning::width),
          new Option("dropout", "Dropout", Tuning::dropout),
          new Option("passes", "Passes", Tuning::passes),
          new Option("patience", "Patience", Tuning::patience),
          new Option("min-change", "Least change of the loss", Tuning::minChange),
          new Option("validation-share", "Validation share", Tuning::validationShare),
          new Option("batch-size", "Batch size", Tuning::batchSize),
          new Option("learning-rate", "Learning rate", Tuning::learningRate),
          new Option("weight-decay", "Weight decay", Tuning::weightDecay),
          new Option("smoothness", "Smoothness penalty", Tuning::smoothness));

  private SweepFigures() {}

  static List<Figure> of(List<Evaluation> scored) {
    return OPTIONS.stream().flatMap(option -> figure(scored, option).stream()).toList();
  }

  private static Optional<Figure> figure(List<Evaluation> scored, Option option) {
    // The entries of one curve have the same name but for this option.
    Map<String, List<Evaluation>> curves = new TreeMap<>();
    scored.stream()
        .filter(one -> !Double.isNaN(option.of(one)))
        .sorted(Comparator.comparingDouble(option::of))
        .forEach(
            one ->
                curves
                    .computeIfAbsent(
                        one.name().replaceFirst(" " + option.flag + "=\\S+", ""),
                        name -> new ArrayList<>())
                    .add(one));
    curves.values().removeIf(curve -> curve.size() < 2);
    if (curves.isEmpty()) {
      return Optional.empty();
    }
    double[] values =
        curves.values().stream()
            .flatMap(List::stream)
            .mapToDouble(option::of)
            .distinct()
            .sorted()
            .toArray();
    LineChart chart =
        new LineChart(option.label, "AUC")
            .categories(Arrays.stream(values).mapToObj(Text::number).toList())
            .markY(0.5)
            .size(700, 360);
    int index = 0;
    for (Map.Entry<String, List<Evaluation>> curve : curves.entrySet()) {
      List<Evaluation> points = curve.getValue();
      // Side by side, so that the bars do not hide each other.
      double offset = 0.15 * (index - (curves.size() - 1) / 2.0) / curves.size();
      double[] x =
          points.stream()
              .mapToDouble(one -> Arrays.binarySearch(values, option.of(one)) + offset)
              .toArray();
      double[] y = points.stream().mapToDouble(Evaluation::auc).toArray();
      chart
          .line(curve.getKey(), x, y, Theme.color(index))
          .points(
              "",
              x,
              y,
              points.stream().mapToDouble(one -> one.auc() - one.aucDeviation()).toArray(),
              points.stream().mapToDouble(one -> one.auc() + one.aucDeviation()).toArray(),
              Theme.color(index));
      index++;
    }
    return Optional.of(
        chart.figure(
            "sweep-" + option.flag,
            "Mean AUC at each value of the sweep, with the standard deviation over all folds, repeats and subjects. The values are evenly spaced, whatever their size."));
  }
}
