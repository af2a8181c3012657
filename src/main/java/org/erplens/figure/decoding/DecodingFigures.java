package org.erplens.figure.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.erplens.data.PassLoss;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.FoldResult;
import org.erplens.explain.Curve;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.DotChart;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.Theme;
import org.erplens.stats.score.Roc;

/** How one decoder learned, and how its hits trade against false alarms. */
public final class DecodingFigures {
  private static final int ROC_POINTS = 100;

  private DecodingFigures() {}

  /** For each class but the reference, the ROC of each decoder. All need a fold that counts. */
  public static Figure roc(List<Evaluation> evaluations) {
    List<String> classes = evaluations.get(0).table().classes();
    // Denser near zero, where the curves are steep.
    double[] alarms =
        IntStream.rangeClosed(0, ROC_POINTS)
            .mapToDouble(step -> Math.pow((double) step / ROC_POINTS, 2))
            .toArray();
    List<Panel> panels = new ArrayList<>();
    for (int label = 1; label < classes.size(); label++) {
      LineChart chart =
          new LineChart("False alarms (share)", "Hits (share)")
              .rangeX(0, 1)
              .rangeY(0, 1)
              .size(400, 390)
              .title(
                  classes.get(label)
                      + " against "
                      + (classes.size() == 2 ? classes.get(0) : "all others"))
              .dashed("", new double[] {0, 1}, new double[] {0, 1}, Theme.FAINT);
      for (int index = 0; index < evaluations.size(); index++) {
        chart.line(
            evaluations.get(index).name(),
            alarms,
            meanHits(evaluations.get(index), label, alarms),
            Theme.color(index));
      }
      panels.add(chart);
    }
    return Panels.grid(2, panels)
        .figure(
            "roc",
            "ROC curves on held-out trials, averaged over folds at equal shares of false alarms. The diagonal is chance.");
  }

  /** For more than two classes, how well each pair of them is told apart. */
  public static Figure pairs(List<Evaluation> evaluations) {
    List<DotChart.Dots> series =
        evaluations.stream()
            .map(
                one ->
                    DotChart.Dots.of(
                        one.name(), List.copyOf(one.scores().overall().pairs().values())))
            .toList();
    return DotChart.of(
            "Classes",
            List.copyOf(evaluations.get(0).scores().overall().pairs().keySet()),
            "AUC",
            series)
        .markY(0.5)
        .size(700, 280)
        .figure("auc-per-pair", "The AUC of each pair of classes, with its 95% interval.");
  }

  /** The loss after each pass, for a decoder that is trained in passes. */
  public static Optional<Figure> learning(Evaluation evaluation) {
    List<List<PassLoss>> curves =
        evaluation.counted().stream()
            .map(FoldResult::curve)
            .filter(curve -> !curve.isEmpty())
            .toList();
    if (curves.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        TrainingFigures.losses(curves)
            .figure(
                "learning-curves",
                "Learning curves of "
                    + evaluation.name()
                    + ": single folds (thin) and their mean for as long as all of them trained (thick)."
                    + (TrainingFigures.validated(curves)
                        ? ""
                        : " No trials were set aside to validate, so every fold trained for all its passes.")));
  }

  private static double[] meanHits(Evaluation evaluation, int label, double[] alarms) {
    int[] labels = evaluation.table().classIndices();
    return Curve.of(
            evaluation.counted().stream()
                .map(
                    fold -> {
                      Roc roc =
                          Roc.of(
                              Arrays.stream(fold.probabilities())
                                  .mapToDouble(row -> row[label])
                                  .toArray(),
                              Arrays.stream(fold.fold().test())
                                  .map(trial -> labels[trial])
                                  .toArray(),
                              label);
                      return Arrays.stream(alarms).map(roc::hitsAt).toArray();
                    })
                .toList())
        .mean();
  }
}
