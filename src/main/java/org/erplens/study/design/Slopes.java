package org.erplens.study.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.explain.Maps;
import org.erplens.explain.check.DifferenceWave;
import org.erplens.figure.chart.ColorScale;
import org.erplens.figure.chart.HeatMap;
import org.erplens.figure.chart.Theme;
import org.erplens.stats.design.Design;
import org.erplens.study.report.ReportSection;
import org.erplens.util.Text;

/**
 * How the voltage changes with continuous columns of the trials: for each person, one linear model
 * with all the predictors and a mean for each cell, at every channel and time.
 */
public final class Slopes {
  private final Epochs trials;
  private final Map<String, Map<String, float[]>> byPredictor = new LinkedHashMap<>();

  public Slopes(Epochs trials, Design design, List<String> predictors, Progress progress) {
    this.trials = trials;
    TrialTable table = trials.table();
    for (String name : predictors) {
      if (!table.columns().containsKey(name)
          || table.classes().contains(name)
          || Arrays.stream(table.numbers(name)).noneMatch(Double::isFinite)) {
        throw UserError.of(
            "The trials have no column of numbers '" + name + "', or a class has that name.",
            "Give --predictors from: " + String.join(", ", table.columns().keySet()) + ".");
      }
      byPredictor.put(name, new LinkedHashMap<>());
    }
    List<double[]> columns = predictors.stream().map(table::numbers).toList();
    IntPredicate whole =
        trial -> columns.stream().allMatch(column -> Double.isFinite(column[trial]));
    long lacking = IntStream.range(0, table.size()).filter(whole.negate()).count();
    if (lacking > 0) {
      progress.warn(
          "The slopes leave out "
              + Text.count(lacking, "trial")
              + " without a number for every predictor.");
    }
    Map<String, List<int[]>> cells = new LinkedHashMap<>();
    List<int[]> members = design.members(table);
    for (int row = 0; row < members.size() && !predictors.isEmpty(); row++) {
      cells
          .computeIfAbsent(design.rows().get(row).person().name(), name -> new ArrayList<>())
          .add(Arrays.stream(members.get(row)).filter(whole).toArray());
    }
    cells.forEach((person, own) -> fit(person, own, predictors, columns, progress));
  }

  /** Centring the predictors within each cell does what a mean for each cell would. */
  private void fit(
      String person,
      List<int[]> cells,
      List<String> names,
      List<double[]> columns,
      Progress progress) {
    int[] own = cells.stream().flatMapToInt(Arrays::stream).toArray();
    double[][] centred =
        columns.stream()
            .map(
                column ->
                    cells.stream()
                        .flatMapToDouble(
                            cell -> {
                              double mean =
                                  Arrays.stream(cell)
                                      .mapToDouble(trial -> column[trial])
                                      .average()
                                      .orElse(0);
                              return Arrays.stream(cell).mapToDouble(trial -> column[trial] - mean);
                            })
                        .toArray())
            .toArray(double[][]::new);
    SimpleMatrix model =
        own.length > cells.size() + names.size()
            ? new SimpleMatrix(centred).transpose()
            : new SimpleMatrix(1, 1);
    if (model.svd(true).rank() < names.size() || model.normF() < 1e-9) {
      progress.warn(
          person
              + " has no slopes, since the predictors do not vary independently within the classes, or the trials are too few.");
      return;
    }
    SimpleMatrix weights = model.pseudoInverse();
    for (int predictor = 0; predictor < names.size(); predictor++) {
      float[] slope = new float[trials.trial(0).length];
      for (int row = 0; row < own.length; row++) {
        Maps.add(slope, trials.trial(own[row]), weights.get(predictor, row));
      }
      Objects.requireNonNull(byPredictor.get(names.get(predictor))).put(person, slope);
    }
  }

  /** The averages, and after them a row for each person and predictor, labelled with its name. */
  public Trials after(Trials averages) {
    List<float[]> planes = new ArrayList<>(averages.planes());
    List<TrialTable> tables = new ArrayList<>(List.of(averages.table()));
    byPredictor.forEach(
        (name, own) -> {
          planes.addAll(own.values());
          tables.add(rows(name, own));
        });
    return byPredictor.isEmpty()
        ? averages
        : averages.withTrials(
            planes, TrialTable.join(tables).withClasses(averages.table().classes()));
  }

  /** Tests each predictor's slopes over people, and gives the results their sentence and figure. */
  public void addTo(DesignResults results, ReportSection section, long seed, Progress progress) {
    byPredictor.forEach(
        (name, own) -> {
          if (own.isEmpty()) {
            return;
          }
          // A slope is tested as its difference from zero.
          List<float[]> planes = new ArrayList<>(own.values());
          planes.addAll(Collections.nCopies(own.size(), new float[planes.get(0).length]));
          TrialTable table =
              TrialTable.join(List.of(rows(name, own), rows("zero", own)))
                  .withClasses(List.of("zero", name));
          DifferenceWave test =
              DifferenceWave.of(trials.withTrials(planes, table), name, seed, progress)
                  .orElseThrow();
          results.finding(
              "The slope of "
                  + name
                  + (test.sample().isEmpty()
                      ? " is not tested, since a cluster test needs six people."
                      : test.clusters().isEmpty()
                          ? " has no significant cluster " + test.sample() + "."
                          : ", tested "
                              + test.sample()
                              + ", is "
                              + test.clusters().stream()
                                  .limit(3)
                                  .map(test::describe)
                                  .collect(Collectors.joining("; "))
                              + "."));
          float[] mean = test.wave().mean();
          section.figure(
              HeatMap.overTime(
                      mean,
                      trials.time(),
                      ColorScale.signed(trials.unit() + " per unit of " + name, mean))
                  .namedRows("", Channel.names(trials.channels()))
                  .outline(test.cells())
                  .size(Theme.PAGE_WIDTH * 2 / 3, Math.min(640, 130 + 11 * trials.rows()))
                  .figure(
                      "slope-" + name,
                      "The slope of the voltage on "
                          + name
                          + ", averaged over "
                          + Text.count(own.size(), "subject")
                          + ", from a linear model for each with a mean for each class and cell, and the predictors "
                          + String.join(", ", byPredictor.keySet())
                          + ". Black lines enclose significant clusters."));
        });
  }

  private static TrialTable rows(String label, Map<String, float[]> bySubject) {
    return TrialTable.ofLabels(Collections.nCopies(bySubject.size(), label), List.of())
        .withColumn(TrialTable.SUBJECT, List.copyOf(bySubject.keySet()));
  }
}
