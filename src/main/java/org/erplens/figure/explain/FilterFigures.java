package org.erplens.figure.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Epochs;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.explain.FilterSummary;
import org.erplens.explain.Maps;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.ColorScale;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.ScalpMaps;
import org.erplens.figure.chart.Theme;
import org.erplens.util.Text;

/** A network's first filters, after Manor and Geva (2015) and Haufe et al. (2014). */
public final class FilterFigures {
  private static final int MOST_SPATIAL = 6;
  private static final int MOST_KERNELS = 8;
  private static final int FREQUENCIES = 128;

  private FilterFigures() {}

  /** The figures of whichever filters there are. {@code whose} names the network in captions. */
  public static List<Figure> of(FilterSummary summary, String whose) {
    List<Figure> figures = new ArrayList<>();
    if (!summary.spatial().isEmpty()) {
      figures.add(
          Panels.grid(
                  2,
                  summary.spatial().stream()
                      .limit(MOST_SPATIAL)
                      .map(filter -> spatial(summary, filter))
                      .toList())
              .figure(
                  "spatial-filters",
                  "The "
                      + Math.min(MOST_SPATIAL, summary.spatial().size())
                      + " of the "
                      + summary.spatial().size()
                      + " spatial filters of "
                      + whose
                      + " whose activation differs most between classes. Read the pattern, which shows where a filter's signal comes from; a large weight may only cancel noise."
                      + " Each is scaled to its largest value"
                      + (onScalp(summary) ? ", with red positive and blue negative" : "")
                      + ", and a filter's sign is arbitrary. Bands are ± 1 standard error over trials."));
    }
    if (!summary.kernels().isEmpty()) {
      figures.add(kernels(summary, whose));
    }
    return figures;
  }

  /** The most telling filters of two networks side by side, such as with and without a penalty. */
  public static Figure compared(
      FilterSummary first, String firstName, FilterSummary second, String secondName) {
    List<Panel> panels =
        new ArrayList<>(
            List.of(
                Panels.note(firstName, Views.HALF, 26), Panels.note(secondName, Views.HALF, 26)));
    for (int rank = 0;
        rank < Math.min(3, Math.min(first.spatial().size(), second.spatial().size()));
        rank++) {
      panels.add(spatial(first, first.spatial().get(rank)));
      panels.add(spatial(second, second.spatial().get(rank)));
    }
    return Panels.grid(2, panels)
        .figure(
            "filters-compared",
            "The spatial filters that separate the classes best in two networks, with their mean activations."
                + " Over all filters, the mean squared step of the activation from sample to sample, as a share of its variance, is "
                + Text.fixed(first.roughness(), 3)
                + " on the left ("
                + firstName
                + ") and "
                + Text.fixed(second.roughness(), 3)
                + " on the right ("
                + secondName
                + ").");
  }

  /** Whether weights can be drawn on a head: one per channel, with positions. */
  public static boolean onScalp(FilterSummary summary) {
    return summary.axes() instanceof Epochs && ScalpMaps.canDraw(summary.axes().channels());
  }

  private static Panel spatial(FilterSummary summary, FilterSummary.Spatial filter) {
    Trials axes = summary.axes();
    LineChart activation =
        LineChart.overTime("Activation (a.u.)").title("Filter " + filter.number()).size(260, 200);
    filter
        .activations()
        .forEach(
            (label, curve) -> Views.band(activation, label, axes, curve, Views.color(axes, label)));
    double[] weights = scaled(filter.weights());
    double[] pattern = scaled(filter.pattern());
    if (onScalp(summary)) {
      return Panels.row(
          activation,
          new ScalpMaps(axes.channels(), "")
              .scale(ColorScale.signed("", 1))
              .withoutBar()
              .headSize(110)
              .add("Weights", weights)
              .add("Pattern", pattern));
    }
    double[] rows = IntStream.range(0, weights.length).asDoubleStream().toArray();
    return Panels.row(
        activation,
        new LineChart("", "Relative size")
            .categories(summary.rowNames())
            .markY(0)
            .title(" ")
            .size(220, 200)
            .points("weights", rows, weights, Theme.GREY)
            .points("pattern", rows, pattern, Theme.color(2)));
  }

  private static Figure kernels(FilterSummary summary, String whose) {
    double rateHz = summary.axes().time().rateHz();
    double[] frequencies =
        IntStream.rangeClosed(0, FREQUENCIES)
            .mapToDouble(step -> step * rateHz / 2 / FREQUENCIES)
            .toArray();
    List<float[]> kernels = summary.kernels();
    List<Panel> panels =
        IntStream.range(0, kernels.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    index ->
                        -Arrays.stream(Maps.doubles(kernels.get(index)))
                            .map(tap -> tap * tap)
                            .sum()))
            .limit(MOST_KERNELS)
            .sorted()
            .map(
                index -> {
                  float[] kernel = kernels.get(index);
                  return Panels.row(
                      new LineChart("Lag (ms)", "Weight")
                          .markY(0)
                          .title("Kernel " + (index + 1))
                          .size(240, 160)
                          .line(
                              "",
                              LineChart.milliseconds(new TimeAxis(0, rateHz, kernel.length)),
                              Maps.doubles(kernel),
                              Theme.color(0)),
                      new LineChart("Frequency (Hz)", "Gain")
                          .title(" ")
                          .size(240, 160)
                          .line(
                              "",
                              frequencies,
                              Arrays.stream(frequencies)
                                  .map(hertz -> FilterSummary.gain(kernel, hertz, rateHz))
                                  .toArray(),
                              Theme.color(2)));
                })
            .toList();
    return Panels.grid(2, panels)
        .figure(
            "temporal-kernels",
            (kernels.size() > MOST_KERNELS
                    ? "The " + MOST_KERNELS + " largest of the " + kernels.size()
                    : "The")
                + " first temporal kernels of "
                + whose
                + ", each with its frequency response. Gain at frequencies that were filtered out of the input means nothing.");
  }

  private static double[] scaled(double[] values) {
    double largest =
        Math.max(Double.MIN_NORMAL, Arrays.stream(values).map(Math::abs).max().orElseThrow());
    return Arrays.stream(values).map(value -> value / largest).toArray();
  }
}
