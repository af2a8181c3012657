package org.erplens.study.design;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.FoldResult;
import org.erplens.evaluate.People;
import org.erplens.evaluate.timecourse.TimeDecoding;
import org.erplens.explain.Peak;
import org.erplens.explain.cells.CellMaps;
import org.erplens.explain.cells.Measure;
import org.erplens.figure.design.CellFigures;
import org.erplens.figure.design.PeopleFigures;
import org.erplens.stats.Indices;
import org.erplens.stats.Subjects;
import org.erplens.stats.design.Design;
import org.erplens.stats.score.Metrics;

/** What decoders found, in the cells of a design. */
public final class DecodingCells {
  private DecodingCells() {}

  /** Adds each cell's AUC or, if the classes are kinds of people, each person's probabilities. */
  public static void addScores(DesignResults results, Evaluation evaluation) {
    Design design = results.design();
    if (design.classIsBetween()) {
      addPeople(results, evaluation);
      return;
    }
    int[] references = design.referenceRows();
    int[] cellOf = new int[evaluation.table().size()];
    Arrays.fill(cellOf, -1);
    List<int[]> members = design.members(evaluation.table());
    for (int row = 0; row < references.length; row++) {
      int cell = references[row];
      Arrays.stream(members.get(row)).forEach(trial -> cellOf[trial] = cell);
    }
    int[] labels = evaluation.table().classIndices();
    List<String> subjects = Subjects.names(evaluation.table());
    double[] sums = new double[references.length];
    double[] weights = new double[references.length];
    // Scores of different folds are not on one scale, so only trials of one fold are ranked.
    for (FoldResult fold : evaluation.counted()) {
      int[] test = fold.fold().test();
      double[][] probabilities = fold.probabilities();
      for (int[] own :
          Indices.groups(IntStream.range(0, test.length).toArray(), at -> subjects.get(test[at]))
              .values()) {
        Indices.groups(own, at -> cellOf[test[at]])
            .forEach(
                (cell, places) -> {
                  double auc =
                      Metrics.auc(
                          Arrays.stream(places).map(at -> labels[test[at]]).toArray(),
                          Arrays.stream(places)
                              .mapToObj(at -> probabilities[at])
                              .toArray(double[][]::new));
                  if (cell >= 0 && !Double.isNaN(auc)) {
                    sums[cell] += auc * places.length / own.length;
                    weights[cell] += (double) places.length / own.length;
                  }
                });
      }
    }
    Arrays.setAll(sums, row -> sums[row] / weights[row]);
    results.measure(new Measure(Measure.Kind.AUC, Measure.Place.WHOLE_TRIAL, "", sums));
    remarkOnSharing(results, evaluation.scores().spreadOverSubjects() > 1);
  }

  /**
   * Adds the figure of each cell's AUC over time.
   *
   * @param alone whether the job has no other results, so that the curves are measured and tested
   */
  public static void addCurves(
      DesignResults results, TimeDecoding decoding, boolean alone, int threads, Progress progress) {
    Design design = results.design();
    if (design.classIsBetween() || !(alone || design.isStated())) {
      return;
    }
    CellMaps curves =
        new CellMaps(design, decoding.axes(), decoding.byCell(design, threads, progress));
    if (!design.others().isEmpty() && !curves.isEmpty()) {
      results.figure(CellFigures.aucCourses(curves));
    }
    if (alone) {
      TimeAxis time = decoding.axes().time();
      int first = Math.max(0, Math.min(time.nearest(0), time.samples() - 1));
      double[] means =
          curves.maps().stream()
              .mapToDouble(
                  curve ->
                      IntStream.range(0, curve.length)
                          .filter(cell -> cell % time.samples() >= first)
                          .mapToDouble(cell -> curve[cell])
                          .average()
                          .orElse(Double.NaN))
              .toArray();
      results
          .measure(
              new Measure(
                  Measure.Kind.AUC,
                  new Measure.Place(
                      Measure.Place.OVER_TIME,
                      Peak.span(time, first, time.samples() - 1),
                      false,
                      true),
                  "",
                  means))
          .clusters(curves, false, decoding.settings().seed(), threads, progress);
      remarkOnSharing(results, decoding.splits().acrossSubjects());
    }
  }

  private static void remarkOnSharing(DesignResults results, boolean shared) {
    if (shared && results.design().isStated()) {
      results.remark(
          "People share decoders, so their AUCs are not independent, and a smaller group is decoded worse for being unlike the rest. To compare groups, use decoders of single people, as with --scheme blocks.");
    }
  }

  private static void addPeople(DesignResults results, Evaluation evaluation) {
    People people = People.of(evaluation);
    results.table(people.table()).table(people.scoreTable());
    if (!people.scores().isEmpty()) {
      results.figure(PeopleFigures.roc(people));
    }
    for (People.Score score : people.scores()) {
      results.finding(
          "Over "
              + people.names().size()
              + " people, each tested by decoders that never saw them, "
              + score.name()
              + " is recognized with an AUC of "
              + score.auc().text()
              + ", a sensitivity of "
              + score.sensitivity().text()
              + " and a specificity of "
              + score.specificity().text()
              + "; the intervals are of 95%.");
    }
  }
}
