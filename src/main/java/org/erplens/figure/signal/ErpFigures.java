package org.erplens.figure.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.explain.Erps;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.explain.Site;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.ColorScale;
import org.erplens.figure.chart.HeatMap;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.ScalpMaps;
import org.erplens.figure.chart.Theme;

/** The classic pictures of event-related potentials. */
public final class ErpFigures {
  private static final int MOST_CLASSES = 8;
  private static final int MOST_IN_A_ROW = 3;
  private static final int CHANNELS_IN_A_ROW = 4;
  private static final int CHANNELS_IN_A_FIGURE = 32;
  private static final int HEADS = 7;

  private final Erps erps;
  private final Trials epochs;
  private final List<Site> sites;
  private final int[] window;
  private final double[] milliseconds;
  private final List<String> names;
  private final String quantity;

  /** The window is the one in which the waves are measured. */
  public ErpFigures(Erps erps, List<Site> sites, Interval windowSeconds) {
    this.erps = erps;
    this.sites = sites;
    epochs = erps.epochs();
    names = List.copyOf(erps.classes().keySet());
    if (names.size() > MOST_CLASSES) {
      throw UserError.of(
          "There are "
              + names.size()
              + " kinds of trial, too many to draw: "
              + String.join(", ", names.subList(0, MOST_CLASSES))
              + " and more.",
          "Choose at most " + MOST_CLASSES + " with --classes.");
    }
    quantity = Quantity.of(epochs);
    window = erps.samples(windowSeconds);
    milliseconds = LineChart.milliseconds(epochs.time());
  }

  /** Every figure that the data allow. Trial images are sorted by a column, unless it is empty. */
  public List<Figure> all(String sortColumn, Progress progress) {
    List<Figure> figures =
        new ArrayList<>(List.of(WaveFigure.measured(erps, sites, window), butterfly()));
    figures.addAll(channels());
    if (ScalpMaps.canDraw(epochs.channels())) {
      figures.add(scalpMaps());
    } else {
      progress.note(ScalpMaps.NO_POSITIONS);
    }
    figures.add(trialImages(sortColumn));
    return figures;
  }

  private Figure butterfly() {
    List<Erps.Waveform> waves = erps.waves();
    double limit = limit(waves);
    List<Panel> panels = new ArrayList<>();
    for (Erps.Waveform wave : waves) {
      LineChart chart =
          LineChart.overTime(quantity)
              .title(wave.name())
              .rangeY(-limit, limit)
              .size(width(waves.size()), 260);
      float[] mean = wave.mean();
      for (int channel : Maps.allChannels(epochs)) {
        chart.thin(
            "",
            milliseconds,
            Maps.course(epochs, mean, new int[] {channel}),
            Theme.color(names.indexOf(wave.label())));
      }
      panels.add(chart);
    }
    return Panels.grid(MOST_IN_A_ROW, panels)
        .figure("butterfly", "The ERP of each class, with one line for each channel.");
  }

  private List<Figure> channels() {
    List<Erps.Waveform> waves = erps.waves();
    List<float[]> means = waves.stream().map(Erps.Waveform::mean).toList();
    double limit = limit(waves);
    List<Figure> figures = new ArrayList<>();
    int count = epochs.channels().size();
    for (int first = 0; first < count; first += CHANNELS_IN_A_FIGURE) {
      List<Panel> panels = new ArrayList<>();
      for (int channel = first;
          channel < Math.min(count, first + CHANNELS_IN_A_FIGURE);
          channel++) {
        LineChart chart =
            LineChart.overTime(epochs.unit())
                .title(epochs.channels().get(channel).name())
                .rangeY(-limit, limit)
                .size(Theme.PAGE_WIDTH / CHANNELS_IN_A_ROW, 170);
        for (int wave = 0; wave < waves.size(); wave++) {
          chart.line(
              "",
              milliseconds,
              Maps.course(epochs, means.get(wave), new int[] {channel}),
              Theme.color(wave));
        }
        panels.add(chart);
      }
      figures.add(
          Panels.column(Panels.legend(names), Panels.grid(CHANNELS_IN_A_ROW, panels))
              .figure("channels", "The ERP of each class at each channel, all on one scale."));
    }
    return figures;
  }

  private Figure scalpMaps() {
    TimeAxis time = epochs.time();
    List<Erps.Waveform> waves =
        Stream.concat(erps.waves().stream(), erps.differences().stream()).toList();
    int start = Math.max(0, Math.min(time.nearest(0), time.samples() - HEADS));
    int heads = Math.min(HEADS, time.samples());
    int[] bounds =
        IntStream.rangeClosed(0, heads)
            .map(head -> start + head * (time.samples() - start) / heads)
            .toArray();
    List<List<double[]>> maps =
        waves.stream()
            .map(Erps.Waveform::mean)
            .map(
                mean ->
                    IntStream.range(0, heads)
                        .mapToObj(
                            head ->
                                Maps.topography(epochs, mean, bounds[head], bounds[head + 1] - 1))
                        .toList())
            .toList();
    ColorScale scale =
        ColorScale.signed(quantity, maps.stream().map(Maps::stacked).toArray(float[][]::new));
    List<Panel> rows = new ArrayList<>();
    for (int wave = 0; wave < waves.size(); wave++) {
      ScalpMaps row = new ScalpMaps(epochs.channels(), quantity).scale(scale).headSize(120);
      for (int head = 0; head < heads; head++) {
        row.add(Peak.span(time, bounds[head], bounds[head + 1] - 1), maps.get(wave).get(head));
      }
      rows.add(Panels.column(Panels.note(waves.get(wave).name(), row.width(), 24), row));
    }
    return Panels.column(rows)
        .figure(
            "scalp-maps",
            "The mean potential in successive windows, seen from above with the nose up.");
  }

  private Figure trialImages(String sortColumn) {
    double[] keys =
        sortColumn.isEmpty() ? new double[epochs.count()] : epochs.table().numbers(sortColumn);
    if (Arrays.stream(keys).allMatch(Double::isNaN)) {
      throw UserError.of(
          "The column '" + sortColumn + "' holds no numbers to sort by.",
          "Choose another for --sort-by.");
    }
    List<Panel> rows = new ArrayList<>();
    List<int[]> orders =
        erps.classes().values().stream()
            .map(
                averages ->
                    Arrays.stream(averages.members())
                        .boxed()
                        .sorted(Comparator.comparingDouble(trial -> keys[trial]))
                        .mapToInt(Integer::intValue)
                        .toArray())
            .toList();
    for (Site site : sites) {
      List<TrialImage> images =
          orders.stream().map(order -> new TrialImage(epochs, order, site.channels())).toList();
      ColorScale scale = TrialImage.scale(quantity, images);
      List<HeatMap> maps =
          IntStream.range(0, images.size())
              .mapToObj(
                  index ->
                      images
                          .get(index)
                          .map(scale)
                          .title(names.get(index))
                          .size(width(images.size()), 300))
              .toList();
      rows.add(
          Panels.column(
              Panels.note(site.name(), Theme.PAGE_WIDTH, 24), Panels.grid(MOST_IN_A_ROW, maps)));
    }
    return Panels.column(rows)
        .figure(
            "trial-images",
            "Single trials, "
                + (sortColumn.isEmpty()
                    ? "subject after subject."
                    : "sorted by " + sortColumn + ", with unknown values last.")
                + TrialImage.remark(
                    orders.stream().mapToInt(order -> order.length).max().orElseThrow()));
  }

  private static int width(int panels) {
    return Theme.PAGE_WIDTH / Math.max(2, Math.min(MOST_IN_A_ROW, panels));
  }

  private static double limit(List<Erps.Waveform> waves) {
    return 1.05
        * ColorScale.signed("", waves.stream().map(Erps.Waveform::mean).toArray(float[][]::new))
            .high();
  }
}
