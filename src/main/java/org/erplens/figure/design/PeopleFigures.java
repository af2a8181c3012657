package org.erplens.figure.design;

import java.util.List;
import java.util.stream.IntStream;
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

  private static Panel panel(Design design, Measure measure) {
    Layout layout = Layout.of(design, measure::has);
    boolean byColour = layout.places().size() == 1;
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
            .title(where.region().isEmpty() ? words : where.words().replaceAll("^ at |,$", ""))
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
        Estimate mean = Estimate.ofMean(values);
        chart
            .points(
                "",
                IntStream.range(0, values.length)
                    .mapToDouble(at -> middle - room * (0.35 - 0.35 * at / values.length))
                    .toArray(),
                values,
                Theme.translucent(Theme.color(colour), 0.35))
            .points(
                byColour || place > 0 ? "" : layout.legend().get(colour),
                new double[] {middle + 0.2 * room},
                new double[] {mean.value()},
                new double[] {mean.low()},
                new double[] {mean.high()},
                Theme.color(colour));
      }
    }
    return chart;
  }
}
