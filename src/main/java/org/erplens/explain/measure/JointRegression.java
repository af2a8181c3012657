package org.erplens.explain.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.explain.Curve;
import org.erplens.stats.Estimate;
import org.erplens.stats.Hypotheses;
import org.erplens.stats.design.Design;

/**
 * A measure on several columns in one model, so that each slope holds the others constant. Columns
 * that vary over trials share a model within each subject, and columns of the people share one
 * through the subjects' means.
 */
public final class JointRegression {
  private record Fit(double[] slopes, double[] errors, int freedom) {}

  private JointRegression() {}

  /** A row for each class, measure and column; none unless two columns are of one kind. */
  public static Table of(SingleTrials measured, Progress progress) {
    TrialTable table = measured.epochs().table();
    List<String> ofPeople = Design.of(table).personColumns();
    List<List<Object>> rows = new ArrayList<>();
    measured.settings().regressOn().stream()
        .collect(Collectors.partitioningBy(ofPeople::contains))
        .forEach(
            (between, columns) -> {
              for (Component component :
                  columns.size() > 1 ? measured.components() : List.<Component>of()) {
                int before = rows.size();
                Stream.of(Regression.LATENCY, Regression.AMPLITUDE)
                    .forEach(
                        measure ->
                            rows.addAll(rows(measured, component, measure, columns, between)));
                if (rows.size() == before) {
                  progress.warn(
                      "There is no joint model of "
                          + String.join(", ", columns)
                          + " for '"
                          + measured.name(component)
                          + "': too few trials or people have all of them, or one follows from the others.");
                }
              }
            });
    return new Table(
        "Joint regression",
        List.of("label", "measure", "column", "over", "subjects", "slope", "low", "high", "p"),
        rows);
  }

  private static List<List<Object>> rows(
      SingleTrials measured,
      Component component,
      String measure,
      List<String> columns,
      boolean between) {
    TrialTable table = measured.epochs().table();
    List<double[]> values =
        columns.stream().map(column -> Regression.values(table, column)).toList();
    boolean latency = measure.equals(Regression.LATENCY);
    // A point has the measure, and then the columns.
    List<List<double[]>> subjects =
        measured.of(component).stream()
            .filter(subject -> !between || !latency || subject.found())
            .map(
                subject ->
                    subject.trials().stream()
                        .map(
                            one ->
                                DoubleStream.concat(
                                        DoubleStream.of(
                                            latency ? one.latencyMs() : one.amplitude()),
                                        values.stream().mapToDouble(column -> column[one.trial()]))
                                    .toArray())
                        .filter(point -> Arrays.stream(point).allMatch(Double::isFinite))
                        .toList())
            .filter(points -> !points.isEmpty())
            .toList();
    List<Fit> fits =
        (between
                ? Stream.of(subjects.stream().map(points -> Curve.of(points).mean()).toList())
                : subjects.stream())
            .flatMap(points -> fit(points, columns.size()).stream())
            .toList();
    List<List<Object>> rows = new ArrayList<>();
    for (int column = 0; !fits.isEmpty() && column < columns.size(); column++) {
      int at = column + 1;
      double[] slopes = fits.stream().mapToDouble(fit -> fit.slopes[at]).toArray();
      boolean alone = fits.size() == 1;
      double slope = StatUtils.mean(slopes);
      double error =
          alone ? fits.get(0).errors[at] : Math.sqrt(StatUtils.variance(slopes) / slopes.length);
      int freedom = alone ? fits.get(0).freedom : slopes.length - 1;
      double margin = Estimate.standardErrors(freedom + 1) * error;
      rows.add(
          List.of(
              measured.name(component),
              measure,
              Regression.name(table, columns.get(column)),
              between ? "subjects' means" : alone ? "trials" : "subjects' slopes",
              between ? subjects.size() : fits.size(),
              slope,
              slope - margin,
              slope + margin,
              Hypotheses.upperTail(Math.pow(slope / error, 2), 1, freedom)));
    }
    return rows;
  }

  private static Optional<Fit> fit(List<double[]> points, int columns) {
    if (points.size() < columns + 3) {
      return Optional.empty();
    }
    OLSMultipleLinearRegression model = new OLSMultipleLinearRegression(1e-8);
    model.newSampleData(
        points.stream().flatMapToDouble(Arrays::stream).toArray(), points.size(), columns);
    try {
      return Optional.of(
          new Fit(
              model.estimateRegressionParameters(),
              model.estimateRegressionParametersStandardErrors(),
              points.size() - columns - 1));
    } catch (SingularMatrixException collinear) {
      return Optional.empty();
    }
  }
}
