package org.erplens.figure.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.erplens.data.Interval;
import org.erplens.data.Table;
import org.erplens.evaluate.contrast.Conditions;
import org.erplens.evaluate.contrast.Contrast;
import org.erplens.evaluate.contrast.ShareCurve;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.Theme;

/**
 * The figures of Solon et al. (2019): conditions by ERP and by decoder, and p against the share of
 * trials.
 */
public final class ContrastFigures {
  private static final double SMALLEST_P = 1e-300;

  private ContrastFigures() {}

  /** The difference waves beside the decoder's curves. */
  public static Figure curves(Contrast contrast, String region, Interval amplitudeSeconds) {
    return Panels.row(
            waves(contrast, amplitudeSeconds).title("ERP at " + region),
            outputs(contrast).title("Decoder"))
        .figure(
            "curves",
            "The conditions are "
                + contrast.conditions().description()
                + ". Left: targets less their subject's mean non-target, with the amplitude window shaded. Right: the decoder's output for a stimulus at each lag."
                + " Bands are two standard errors over the pooled trials.");
  }

  /**
   * The two tested conditions on a quarter of the trials and on three quarters, as in Figures 6B
   * and 6C.
   */
  public static Figure subsets(
      Contrast contrast, String region, Interval amplitudeSeconds, long seed) {
    List<Panel> panels = new ArrayList<>();
    for (int percent : new int[] {25, 75}) {
      Contrast part = contrast.onShare(percent / 100.0, seed);
      panels.add(
          waves(part, amplitudeSeconds)
              .title("ERP, " + percent + "% of the trials" + tested(part.amplitude())));
      panels.add(
          outputs(part).title("Decoder, " + percent + "% of the trials" + tested(part.decoder())));
    }
    return Panels.grid(2, panels)
        .figure(
            "subsets",
            "The tested conditions on one random share of each subject's trials, with the ERP at "
                + region
                + " and the p of the test over pooled trials. Another seed draws other trials; the plot of p against the share sums up many draws.");
  }

  private static String tested(Contrast.Measure measure) {
    return Double.isNaN(measure.trials().p()) ? "" : ": p = " + Table.display(measure.trials().p());
  }

  static LineChart waves(Contrast contrast, Interval amplitudeSeconds) {
    LineChart chart =
        LineChart.overTime("Difference (" + contrast.observations().unit() + ")")
            .size(Theme.PAGE_WIDTH / 2, 340)
            .shade(1000 * amplitudeSeconds.from(), 1000 * amplitudeSeconds.to(), Theme.GREY);
    return drawn(chart, contrast.conditions(), contrast.amplitude(), true);
  }

  private static LineChart outputs(Contrast contrast) {
    LineChart chart =
        drawn(
            new LineChart("Lag (ms)", "Probability of a target")
                .size(Theme.PAGE_WIDTH / 2, 340)
                .markX(0),
            contrast.conditions(),
            contrast.decoder(),
            false);
    ScanFigures.draw(
        chart, contrast.observations().table().classes().get(0), contrast.background(), Theme.GREY);
    return chart;
  }

  private static LineChart drawn(
      LineChart chart, Conditions conditions, Contrast.Measure measure, boolean counted) {
    for (int condition = 0; condition < conditions.names().size(); condition++) {
      int trials = conditions.trials(condition).length;
      if (trials > 0) {
        ScanFigures.draw(
            chart,
            conditions.names().get(condition) + (counted ? " (" + trials + ")" : ""),
            measure.courses().get(condition),
            Theme.color(condition));
      }
    }
    return chart;
  }

  /** The pooled test's p against the share of the trials. */
  public static Figure shares(Contrast contrast) {
    LineChart chart =
        new LineChart("Share of the trials (%)", "log10 p")
            .title(contrast.question().toString())
            .size(640, 340)
            .rangeX(0, 100);
    for (int index = 0; index < contrast.measures().size(); index++) {
      Contrast.Measure measure = contrast.measures().get(index);
      ShareCurve curve = measure.shares();
      chart.band(
          measure.name(),
          curve.percents(),
          logarithms(curve.median()),
          logarithms(curve.lowerQuartile()),
          logarithms(curve.upperQuartile()),
          Theme.color(index));
    }
    return chart
        .dashed(
            "p = 0.05", new double[] {0, 100}, logarithms(new double[] {0.05, 0.05}), Theme.GREY)
        .figure(
            "shares",
            "The t-test over pooled trials, on random subsets of each subject's trials: the median p and its quartiles.");
  }

  private static double[] logarithms(double[] values) {
    return Arrays.stream(values).map(p -> Math.log10(Math.max(SMALLEST_P, p))).toArray();
  }
}
