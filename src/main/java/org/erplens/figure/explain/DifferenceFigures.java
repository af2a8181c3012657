package org.erplens.figure.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.explain.Averages;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Curve;
import org.erplens.explain.Explanation;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.explain.check.ClassEffects;
import org.erplens.explain.check.DifferenceWave;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.HeatMap;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.ScalpMaps;
import org.erplens.figure.chart.Theme;
import org.erplens.figure.signal.Quantity;

/** What differs between a class and the reference: in the waves, and to the decoder. */
public final class DifferenceFigures {
  private static final int THIRD = Theme.PAGE_WIDTH / 3;

  private DifferenceFigures() {}

  /** The difference wave, the activation pattern and the attribution side by side. */
  public static Figure of(
      Explanation explanation, ClassEffects effects, DifferenceWave wave, boolean[] significant) {
    ClassMaps maps = effects.maps();
    Trials input = explanation.shown();
    Trials waves = wave.wave().trials();
    String reference = explanation.classes().get(0);
    String unit = Quantity.of(explanation.attribution());
    int[] first = maps.effectChannels(maps.mainPeak(), 1);
    int color = Views.color(input, maps.name());
    double[] time = LineChart.milliseconds(input.time());
    List<Panel> panels = new ArrayList<>();
    panels.add(
        heat(waves, wave.wave().mean(), Quantity.of(waves))
            .outline(wave.cells())
            .title("Difference: " + maps.name() + " − " + reference));
    panels.add(heat(input, effects.pattern(), Quantity.of(input)).title("Activation pattern"));
    panels.add(
        heat(input, maps.attribution().mean(), unit)
            .outline(significant)
            .title("Attribution: " + maps.title()));
    panels.add(
        Views.band(
            chart(maps, Quantity.of(waves), "Difference at " + maps.names(first)),
            "",
            waves,
            wave.wave().course(first),
            color));
    panels.add(
        chart(maps, Quantity.of(input), "Pattern at " + maps.names(first))
            .line("", time, Maps.course(input, effects.pattern(), first), Theme.color(color)));
    LineChart pattern =
        Views.band(chart(maps, unit, "Temporal pattern"), "", input, maps.pattern(), color);
    if (maps.gradients()) {
      pattern.dashed(
          "",
          time,
          Maps.course(input, maps.attribution().mean(), Maps.allChannels(input)),
          Theme.GREY);
    }
    panels.add(pattern);
    if (ScalpMaps.canDraw(input.channels())) {
      panels.add(scalps(maps, waves, wave.wave().mean(), waves.unit()));
      panels.add(scalps(maps, input, effects.pattern(), input.unit()));
      panels.add(scalps(maps, input, maps.attribution().mean(), explanation.attribution().unit()));
    }
    return Panels.grid(3, panels)
        .figure(
            "attribution-" + maps.name(),
            "Left, how "
                + maps.name()
                + " trials differ from "
                + reference
                + " trials. Middle, the activation pattern: the change in the EEG that accompanies one standard deviation of the decoder's output. Right, what the decoder used: "
                + (maps.gradients()
                    ? "where the map is red, a higher input would speak for "
                        + maps.name()
                        + ". The dashed line is the signed mean over channels."
                    : "red samples helped to tell the classes apart, whatever their polarity, and blue ones mostly cancel noise in other samples.")
                + " Black lines enclose significant clusters. The temporal pattern is "
                + maps.patternWords()
                + ", and its peak windows are shaded. Bands are ± 1 standard error over "
                + maps.attribution().sample()
                + ".");
  }

  /** The difference wave from the stimulus beside that from the response, on the same scale. */
  public static Figure aroundResponse(
      ClassMaps maps, Averages fromStimulus, Averages fromResponse) {
    int[] first = maps.effectChannels(maps.mainPeak(), 1);
    Trials locked = fromResponse.trials();
    int color = Views.color(locked, maps.name());
    String label = Quantity.of(locked);
    Curve one = fromStimulus.course(first);
    Curve other = fromResponse.course(first);
    double reach =
        1.2
            * DoubleStream.concat(Arrays.stream(one.mean()), Arrays.stream(other.mean()))
                .map(Math::abs)
                .max()
                .orElseThrow();
    return Panels.row(
            Views.band(LineChart.overTime(label), "", fromStimulus.trials(), one, color)
                .rangeY(-reach, reach)
                .title("From the stimulus, at " + maps.names(first))
                .size(THIRD, 260),
            Views.band(LineChart.overTime(label), "", locked, other, color)
                .rangeY(-reach, reach)
                .title("From the response")
                .size(THIRD, 260),
            heat(locked, fromResponse.mean(), label)
                .title("From the response, all channels")
                .size(THIRD, 260))
        .figure(
            "response-locked-" + maps.name(),
            "The difference of "
                + maps.name()
                + " from "
                + locked.table().classes().get(0)
                + ", timed from the stimulus and from the response. A trial without a response borrows the reaction time of another trial."
                + " A wave that the movement causes is larger and narrower when it is timed from the response. Bands are ± 1 standard error over "
                + fromResponse.sample()
                + ".");
  }

  private static HeatMap heat(Trials axes, float[] map, String label) {
    HeatMap heat = Views.signed(axes, map, label);
    return heat.size(THIRD, heat.height());
  }

  private static LineChart chart(ClassMaps maps, String label, String title) {
    LineChart chart = LineChart.overTime(label).title(title).alignedWithHeatMap().size(THIRD, 200);
    TimeAxis time = maps.axes().time();
    maps.peaks()
        .forEach(
            peak ->
                chart.shade(
                    1000 * time.seconds(peak.first()),
                    1000 * time.seconds(peak.last()),
                    Theme.GREY));
    return chart;
  }

  /** In the windows of the two main peaks. */
  private static Panel scalps(ClassMaps maps, Trials axes, float[] map, String label) {
    TimeAxis decoded = maps.axes().time();
    ScalpMaps heads =
        new ScalpMaps(axes.channels(), label).headSize(maps.peaks().size() > 1 ? 105 : 140);
    IntUnaryOperator sample =
        at ->
            Math.max(
                0, Math.min(axes.time().samples() - 1, axes.time().nearest(decoded.seconds(at))));
    (maps.peaks().isEmpty() ? Stream.of(maps.mainPeak()) : maps.peaks().stream())
        .limit(2)
        .sorted(Comparator.comparingInt(Peak::sample))
        .forEach(
            peak ->
                heads.add(
                    peak.window(decoded),
                    Maps.topography(
                        axes,
                        map,
                        sample.applyAsInt(peak.first()),
                        sample.applyAsInt(peak.last()))));
    return Panels.column(heads, Panels.note("", THIRD, 0));
  }

  /** The waves at the main effect's channel, with and without what other events add to them. */
  public static Figure corrected(ClassEffects effects, Averages plain, Averages corrected) {
    int[] channel = {effects.effects().get(0).channel()};
    ClassMaps maps = effects.maps();
    Trials axes = plain.trials();
    BiFunction<String, UnaryOperator<Averages>, LineChart> chart =
        (title, side) -> {
          LineChart lines = LineChart.overTime(Quantity.of(axes)).title(title).size(THIRD, 260);
          Views.band(lines, "plain", axes, side.apply(plain).course(channel), 0);
          return Views.band(lines, "corrected", axes, side.apply(corrected).course(channel), 1);
        };
    return Panels.row(
            chart.apply(axes.table().classes().get(0), all -> all.reference().orElseThrow()),
            chart.apply(maps.name(), all -> all.in(all.trials())),
            chart.apply("Difference", all -> all))
        .figure(
            "overlap-" + maps.name(),
            "The waves at "
                + maps.names(channel)
                + " as plain averages, and corrected by a least-squares model of the recordings that also has the responses and other stimuli (Smith and Kutas, 2015).");
  }
}
