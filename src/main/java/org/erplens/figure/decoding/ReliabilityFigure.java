package org.erplens.figure.decoding;

import java.util.ArrayList;
import java.util.List;
import org.erplens.evaluate.Evaluation;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.Theme;
import org.erplens.stats.score.Predicted;
import org.erplens.stats.score.Reliability;

/** Whether probabilities mean what they say. */
public final class ReliabilityFigure {
  private static final int MOST_DECODERS = 10;

  private ReliabilityFigure() {}

  /** For each class but the reference, each decoder's curve. All need a fold that counts. */
  public static Figure of(List<Evaluation> evaluations) {
    List<String> classes = evaluations.get(0).table().classes();
    List<Panel> panels = new ArrayList<>();
    for (int label = 1; label < classes.size(); label++) {
      LineChart chart =
          new LineChart("Probability given", "Share that was " + classes.get(label))
              .rangeX(0, 1)
              .rangeY(0, 1)
              .size(400, 390)
              .title("Reliability for " + classes.get(label))
              .dashed("", new double[] {0, 1}, new double[] {0, 1}, Theme.FAINT);
      for (int index = 0; index < Math.min(MOST_DECODERS, evaluations.size()); index++) {
        Evaluation one = evaluations.get(index);
        Reliability curve =
            Reliability.of(
                one.counted().stream()
                    .map(fold -> new Predicted(fold.fold().test(), fold.probabilities()))
                    .toList(),
                one.table().classIndices(),
                label);
        chart
            .line(one.name(), curve.stated(), curve.observed(), Theme.color(index))
            .points("", curve.stated(), curve.observed(), Theme.color(index));
      }
      panels.add(chart);
    }
    return Panels.grid(2, panels)
        .figure(
            "reliability",
            "Held-out trials are sorted into ten bins by their probability, with every class counting the same; bins of under 20 trials are left out."
                + " On the diagonal, probabilities mean what they say. A flatter curve is too sure, and a steeper one too modest."
                + (evaluations.size() > MOST_DECODERS
                    ? " The first " + MOST_DECODERS + " decoders are shown."
                    : ""));
  }
}
