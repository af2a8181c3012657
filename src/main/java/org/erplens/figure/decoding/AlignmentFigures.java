package org.erplens.figure.decoding;

import java.util.Arrays;
import java.util.List;
import org.erplens.evaluate.align.Alignment;
import org.erplens.evaluate.align.ShiftCurve;
import org.erplens.evaluate.align.ShiftScores;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Theme;

/** How well a decoder does at each shift of the events. */
public final class AlignmentFigures {
  private AlignmentFigures() {}

  /** One figure with a curve for each experiment; none if no shift was searched for. */
  public static List<Figure> of(Alignment alignment) {
    List<Alignment.Shift> shifts = alignment.shifts();
    if (shifts.isEmpty()) {
      return List.of();
    }
    LineChart chart = new LineChart("Shift of the events (ms)", "AUC").size(640, 340).markX(0);
    for (int index = 0; index < shifts.size(); index++) {
      ShiftCurve curve = shifts.get(index).curve();
      double best = curve.shiftSeconds();
      String name = shifts.get(index).experiment();
      chart.line(
          (name.isEmpty() ? "" : name + ": ")
              + (curve.aboveChance()
                  ? "best at " + Math.round(1000 * best) + " ms"
                  : "nowhere above chance"),
          Arrays.stream(curve.seconds()).map(seconds -> 1000 * seconds).toArray(),
          curve.auc(),
          Theme.color(index));
      if (curve.aboveChance()) {
        chart.points(
            "", new double[] {1000 * best}, new double[] {curve.aucAt(best)}, Theme.color(index));
      }
    }
    double reach = 1000 * ShiftScores.REACH_SECONDS;
    return List.of(
        chart
            .dashed("chance", new double[] {-reach, reach}, new double[] {0.5, 0.5}, Theme.GREY)
            .rangeX(-reach, reach)
            .figure(
                "alignment",
                "The mean AUC over subjects, with the events moved by each shift; a positive shift moves them later. The peak is the best of many, and so a little too high as a score."));
  }
}
