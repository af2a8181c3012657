package org.erplens.figure.design;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.evaluate.People;
import org.erplens.explain.cells.Measure;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.Theme;
import org.erplens.stats.Estimate;
import org.erplens.stats.design.Design;
import org.erplens.stats.design.Factor;

/** Figures in which each dot is a person. */
public final class PeopleFigures {
  private PeopleFigures() {}

  /** Each person's value of some measures, beside the mean of each cell. */
  public static Figure values(Design design, List<Measure> measures) {
    List<Panel> panels = measures.stream().map(measure -> panel(design, measure)).toList();
    return Panels.grid(
            panels.stream().anyMatch(panel -> panel.width() > Theme.PAGE_WIDTH / 2) ? 1 : 2, panels)
        .figure(
            "cell-values",
            "Each person's value, and beside those the cell's mean with its 95% interval over people. Within people, intervals may overlap although a difference is reliable.");
  }

  /** The ROC over people, and each person's probability. */
  public static Figure roc(People people) {
    LineChart curves =
        new LineChart("1 − specificity", "Sensitivity")
            .rangeX(-0.02, 1.02)
            .rangeY(-0.02, 1.02)
            .title("ROC over people")
            .size(Theme.PAGE_WIDTH / 2, 400);
    curves.dashed("", new double[] {0, 1}, new double[] {0, 1}, Theme.GREY);
    List<Panel> panels = new ArrayList<>(List.of(curves));
    for (People.Score score : people.scores()) {
      int label = people.classes().indexOf(score.name());
      Estimate hits = score.sensitivity();
      Estimate rest = score.specificity();
      curves
          .line(
              score.name() + ": AUC " + score.auc().text(),
              score.roc().falseAlarms(),
              score.roc().hits(),
              Theme.color(label))
          .thin(
              "",
              new double[] {1 - rest.high(), 1 - rest.low()},
              new double[] {hits.value(), hits.value()},
              Theme.INK)
          .thin(
              "",
              new double[] {1 - rest.value(), 1 - rest.value()},
              new double[] {hits.low(), hits.high()},
              Theme.INK)
          .points(
              "", new double[] {1 - rest.value()}, new double[] {hits.value()}, Theme.color(label));
      LineChart dots =
          new LineChart("", "Mean probability of " + score.name())
              .categories(people.classes())
              .title("Each person")
              .markY(1.0 / people.classes().size());
      for (int own = 0; own < people.classes().size(); own++) {
        int kind = own;
        beside(
            dots,
            "",
            IntStream.range(0, people.labels().length)
                .filter(person -> people.labels()[person] == kind)
                .mapToDouble(person -> people.probabilities()[person][label])
                .toArray(),
            own,
            0.5,
            Theme.color(own));
      }
      panels.add(dots);
    }
    return Panels.grid(2, panels)
        .figure(
            "people-roc",
            "How well people are told apart by decoders that never saw them. The dot on the curve gives each person their most probable class, and its bars are the 95% intervals of sensitivity and specificity.");
  }

  private static void beside(
      LineChart chart, String name, double[] values, double middle, double room, Color colour) {
    Estimate mean = Estimate.ofMean(values);
    chart
        .points(
            "",
            IntStream.range(0, values.length)
                .mapToDouble(at -> middle - room * (0.35 - 0.35 * at / values.length))
                .toArray(),
            values,
            Theme.translucent(colour, 0.35))
        .points(
            name,
            new double[] {middle + 0.2 * room},
            new double[] {mean.value()},
            new double[] {mean.low()},
            new double[] {mean.high()},
            colour);
  }

  private static Panel panel(Design design, Measure measure) {
    Layout layout = Layout.of(design, measure::has);
    boolean byColour = layout.places().size() == 1 && layout.colours().get(0).size() <= 1;
    int colours = layout.colours().size();
    String words = measure.kind().words();
    Measure.Place where = measure.place();
    LineChart chart =
        new LineChart(
                "",
                Character.toUpperCase(words.charAt(0))
                    + words.substring(1)
                    + (measure.unit().isEmpty() ? "" : " (" + measure.unit() + ")"))
            .categories(
                byColour ? layout.legend() : layout.places().stream().map(Factor::title).toList())
            .title(where.region().isEmpty() ? words : where.words().replaceAll("^ at |^, |,$", ""))
            .size(Theme.PAGE_WIDTH / (colours * layout.places().size() > 12 ? 1 : 2), 300);
    double room = byColour ? 0.5 : 0.85 / colours;
    for (int place = 0; place < layout.places().size(); place++) {
      for (int colour = 0; colour < colours; colour++) {
        double[] values =
            design
                .rowsIn(layout.cell(colour, layout.places().get(place)))
                .filter(measure::has)
                .mapToDouble(row -> measure.values()[row])
                .toArray();
        double middle = byColour ? colour : place + (colour - (colours - 1) / 2.0) * room;
        beside(
            chart,
            byColour || place > 0 ? "" : layout.legend().get(colour),
            values,
            middle,
            room,
            Theme.color(colour));
      }
    }
    return chart;
  }
}
