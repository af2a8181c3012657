package org.erplens.figure.decoding;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.erplens.evaluate.spell.Spelling;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.Theme;
import org.erplens.util.Text;

/** How well and how fast a speller is read. */
public final class SpellerFigures {
  private SpellerFigures() {}

  /** Accuracy and bit rate against the repetitions; none if no letter's answer is known. */
  public static List<Figure> of(Spelling spelling) {
    List<List<Spelling.Score>> all = List.copyOf(spelling.scores().values());
    if (all.isEmpty()) {
      return List.of();
    }
    boolean paused = !Double.isNaN(spelling.pauseSeconds());
    ToDoubleFunction<Spelling.Score> rate =
        paused ? Spelling.Score::bitsPerMinute : Spelling.Score::bitsPerMinuteOfFlashing;
    List<Spelling.Score> pooled = all.get(all.size() - 1);
    double highest = all.stream().flatMap(List::stream).mapToDouble(rate).max().orElseThrow();
    LineChart accuracy =
        chart("Letters right (%)", all, score -> 100 * score.accuracy())
            .title("Accuracy on " + Text.count(pooled.get(0).letters(), "letter"))
            .rangeY(0, 104)
            .markY(100.0 / spelling.matrix().choices());
    Panel speed =
        Double.isNaN(highest)
            ? Panels.note("The flashes have no onsets.", Theme.PAGE_WIDTH / 2, 300)
            : chart("Bits per minute", all, rate)
                .title(paused ? "Bit rate" : "Bit rate without pauses")
                .rangeY(0, Math.max(1, 1.06 * highest));
    return List.of(
        Panels.row(accuracy, speed)
            .figure(
                "repetitions",
                "The speller by the number of repetitions used. The faint line is chance."
                    + (all.size() > 1 ? " Thin lines are single subjects." : "")));
  }

  private static LineChart chart(
      String label, List<List<Spelling.Score>> all, ToDoubleFunction<Spelling.Score> value) {
    LineChart chart = new LineChart("Repetitions", label).size(Theme.PAGE_WIDTH / 2, 300);
    for (int index = 0; index < all.size(); index++) {
      double[] x = all.get(index).stream().mapToDouble(Spelling.Score::repetitions).toArray();
      double[] y = all.get(index).stream().mapToDouble(value).toArray();
      if (index < all.size() - 1) {
        chart.thin("", x, y, Theme.GREY);
      } else {
        chart
            .line("", x, y, Theme.color(0))
            .points("", x, y, Theme.color(0))
            .rangeX(0, x.length + 0.5);
      }
    }
    return chart;
  }
}
