package org.erplens.figure.decoding;

import java.util.Arrays;
import org.erplens.data.Interval;
import org.erplens.evaluate.contrast.Conditions;
import org.erplens.evaluate.contrast.Contrast;
import org.erplens.evaluate.contrast.ShareCurve;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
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
  public static Figure curves(
      Contrast contrast, String region, String unit, Interval amplitudeSeconds) {
    LineChart waves =
        LineChart.overTime("Difference (" + unit + ")")
            .title("ERP at " + region)
            .size(Theme.PAGE_WIDTH / 2, 340)
            .shade(1000 * amplitudeSeconds.from(), 1000 * amplitudeSeconds.to(), Theme.GREY);
    LineChart outputs =
        new LineChart("Lag (ms)", "Probability of a target")
            .title("Decoder")
            .size(Theme.PAGE_WIDTH / 2, 340)
            .markX(0);
    Conditions conditions = contrast.conditions();
    for (int condition = 0; condition < conditions.names().size(); condition++) {
      String name = conditions.names().get(condition);
      ScanFigures.draw(
          waves,
          name + " (" + conditions.trials(condition).length + ")",
          contrast.amplitude().courses().get(condition),
          Theme.color(condition));
      ScanFigures.draw(
          outputs, name, contrast.decoder().courses().get(condition), Theme.color(condition));
    }
    ScanFigures.draw(
        outputs,
        contrast.observations().table().classes().get(0),
        contrast.background(),
        Theme.GREY);
    return Panels.row(waves, outputs)
        .figure(
            "curves",
            "The conditions are "
                + conditions.description()
                + ". Left: targets less their subject's mean non-target, with the amplitude window shaded. Right: the decoder's output for a stimulus at each lag."
                + " Bands are two standard errors over the pooled trials.");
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
