package org.erplens.figure.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Planes;
import org.erplens.data.Scaleograms;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.explain.Curve;
import org.erplens.explain.Maps;
import org.erplens.explain.cells.CellMaps;
import org.erplens.explain.cells.WaveWindow;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.ColorScale;
import org.erplens.figure.chart.HeatMap;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.ScalpMaps;
import org.erplens.figure.chart.Theme;
import org.erplens.stats.design.EffectClusters;
import org.erplens.stats.design.Factor;
import org.jspecify.annotations.Nullable;

/** The mean maps of a design's cells: as waves, on the scalp, and as images. */
public final class CellFigures {
  private static final int MOST_IN_A_ROW = 3;

  private CellFigures() {}

  /** The grand averages and difference waves in a region, and their scalp maps in its window. */
  public static List<Figure> erps(CellMaps erps, WaveWindow window) {
    TimeAxis time = erps.axes().time();
    String quantity = "Amplitude (" + erps.axes().unit() + ")";
    List<Panel> waves = new ArrayList<>();
    List<Panel> heads = new ArrayList<>();
    String less = " minus " + erps.design().classes().levels().get(0);
    for (CellMaps maps : List.of(erps, erps.differences())) {
      if (!maps.isEmpty()) {
        String suffix = waves.isEmpty() ? "" : less;
        waves.add(
            courses(
                maps,
                map -> Maps.course(maps.axes(), map, window.site().channels()),
                quantity,
                suffix,
                chart ->
                    chart
                        .markY(0)
                        .shade(
                            1000 * time.seconds(window.first()),
                            1000 * time.seconds(window.last()),
                            Theme.FAINT)));
        if (ScalpMaps.canDraw(erps.axes().channels())) {
          heads.add(scalp(maps, window, quantity, suffix));
        }
      }
    }
    List<Figure> figures = new ArrayList<>();
    figures.add(
        Panels.column(waves)
            .figure(
                "cell-erps",
                "The grand average of each cell at "
                    + window.site().name()
                    + (waves.size() > 1 ? ", and below it the difference waves" : "")
                    + ". Bands are ± 1 standard error over people. The shaded window is measured."));
    if (!heads.isEmpty()) {
      figures.add(
          Panels.column(heads)
              .figure(
                  "cell-scalp-maps",
                  "The mean potential of each cell at "
                      + window.span(time)
                      + ", seen from above with the nose up."));
    }
    return figures;
  }

  /** Each cell's AUC over time, or for scaleograms over time and frequency. */
  public static Figure aucCourses(CellMaps curves) {
    return curves.axes() instanceof Epochs
        ? courses(curves, Maps::doubles, "AUC", null, chart -> chart.markY(0.5))
            .figure(
                "cell-timecourse",
                "The AUC at each time in each cell. Bands are ± 1 standard error over people.")
        : images(curves.axes(), means(curves, null), means -> ColorScale.sequential("AUC", means))
            .figure("cell-timecourse", "The mean AUC at each time and frequency in each cell.");
  }

  /** Each cell's mean attribution, all on one scale. */
  public static Figure attributions(CellMaps maps, String quantity) {
    Map<String, float[]> means = means(maps, "");
    means.replaceAll((title, mean) -> Maps.picture(maps.axes(), mean));
    return images(maps.axes(), means, all -> ColorScale.signed(quantity, all))
        .figure(
            "cell-attributions",
            "The mean attribution of each cell, on one scale. A map is also weaker where the decoder is worse.");
  }

  private static Panel images(
      Trials axes, Map<String, float[]> pictures, Function<float[][], ColorScale> scaleOf) {
    ColorScale scale = scaleOf.apply(pictures.values().toArray(float[][]::new));
    return Panels.grid(
        2,
        pictures.entrySet().stream()
            .map(one -> image(axes, one.getValue(), scale).title(one.getKey()))
            .toList());
  }

  /** The F of each effect that has a significant cluster, if any has. */
  public static Optional<Figure> clusters(Trials axes, List<EffectClusters> effects) {
    List<Panel> panels = new ArrayList<>();
    TimeAxis time = axes.time();
    for (EffectClusters effect :
        effects.stream().filter(one -> !one.significant().isEmpty()).toList()) {
      if (effect.f().length == time.samples()) {
        LineChart chart =
            LineChart.overTime("F")
                .title(effect.effect())
                .line("", LineChart.milliseconds(time), effect.f(), Theme.INK);
        effect.significant().stream()
            .map(cluster -> Arrays.stream(cluster.cells()).summaryStatistics())
            .forEach(
                span ->
                    chart.shade(
                        1000 * time.seconds(span.getMin()),
                        1000 * time.seconds(span.getMax()),
                        Theme.color(1)));
        panels.add(chart);
      } else {
        float[] values = new float[effect.f().length];
        effect.significant().stream()
            .flatMapToInt(cluster -> Arrays.stream(cluster.cells()))
            .forEach(cell -> values[cell] = (float) effect.f()[cell]);
        panels.add(image(axes, values, ColorScale.sequential("F", values)).title(effect.effect()));
      }
    }
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Panels.grid(2, panels)
                .figure(
                    "effect-clusters",
                    "Each effect's clusters with p ≤ 0.05, and its F there. A cluster shows that there is an effect, and not where it begins or ends."));
  }

  private static HeatMap image(Trials axes, float[] picture, ColorScale scale) {
    HeatMap map = HeatMap.overTime(picture, axes.time(), scale).size(Theme.PAGE_WIDTH / 2, 320);
    return axes instanceof Scaleograms scaleograms
        ? map.frequencyRows(scaleograms.frequenciesHz())
        : map.namedRows("Channel", Channel.names(axes.channels()));
  }

  /** {@code suffix} follows the class in each title; with null, no class is named. */
  private static Panel courses(
      CellMaps maps,
      Function<float[], double[]> course,
      String quantity,
      @Nullable String suffix,
      Consumer<LineChart> marks) {
    Layout layout = Layout.of(maps.design(), maps::has);
    double[] time = LineChart.milliseconds(maps.axes().time());
    int across = layout.places().size() == 4 ? 2 : Math.min(MOST_IN_A_ROW, layout.places().size());
    List<LineChart> charts = new ArrayList<>();
    DoubleStream.Builder reached = DoubleStream.builder();
    for (Map<String, String> place : layout.places()) {
      LineChart chart =
          new LineChart(LineChart.TIME, quantity)
              .markX(0)
              .title(title(maps, place, suffix))
              .size(Theme.PAGE_WIDTH / across, 270);
      marks.accept(chart);
      for (int colour = 0; colour < layout.colours().size(); colour++) {
        List<double[]> own = maps.in(layout.cell(colour, place)).stream().map(course).toList();
        if (!own.isEmpty()) {
          Curve mean = Curve.of(own);
          chart.band("", time, mean.mean(), mean.error(), Theme.color(colour));
          for (int at = 0; at < time.length; at++) {
            double error = own.size() > 1 ? mean.error()[at] : 0;
            reached.add(mean.mean()[at] - error).add(mean.mean()[at] + error);
          }
        }
      }
      charts.add(chart);
    }
    double[] all = reached.build().toArray();
    double margin = 0.05 * (StatUtils.max(all) - StatUtils.min(all)) + 1e-6;
    charts.forEach(chart -> chart.rangeY(StatUtils.min(all) - margin, StatUtils.max(all) + margin));
    return Panels.column(Panels.legend(layout.legend()), Panels.grid(across, charts));
  }

  private static Panel scalp(CellMaps maps, WaveWindow window, String quantity, String suffix) {
    Layout layout = Layout.of(maps.design(), maps::has);
    Function<float[], double[]> head =
        mean -> Maps.topography(maps.axes(), mean, window.first(), window.last());
    ColorScale scale =
        ColorScale.signed(
            quantity, Maps.stacked(means(maps, suffix).values().stream().map(head).toList()));
    int across = layout.colours().size() > 2 ? 1 : 2;
    List<Panel> blocks = new ArrayList<>();
    for (Map<String, String> place : layout.places()) {
      ScalpMaps heads =
          new ScalpMaps(maps.axes().channels(), quantity)
              .scale(scale)
              .headSize(Math.min(170, 860 / layout.colours().size()));
      for (int colour = 0; colour < layout.colours().size(); colour++) {
        List<float[]> own = maps.in(layout.cell(colour, place));
        if (!own.isEmpty()) {
          heads.add(layout.legend().get(colour), head.apply(Planes.mean(own)));
        }
      }
      if (!maps.in(place).isEmpty()) {
        blocks.add(
            Panels.column(Panels.note(title(maps, place, suffix), heads.width(), 24), heads));
      }
    }
    return Panels.grid(across, blocks);
  }

  private static Map<String, float[]> means(CellMaps maps, @Nullable String suffix) {
    Layout layout = Layout.of(maps.design(), maps::has);
    Map<String, float[]> means = new LinkedHashMap<>();
    for (Map<String, String> place : layout.places()) {
      for (int colour = 0; colour < layout.colours().size(); colour++) {
        Map<String, String> cell = layout.cell(colour, place);
        if (!maps.in(cell).isEmpty()) {
          means.put(title(maps, cell, suffix), Planes.mean(maps.in(cell)));
        }
      }
    }
    return means;
  }

  /** Names the class also where only one has maps. */
  private static String title(CellMaps maps, Map<String, String> cell, @Nullable String suffix) {
    Map<String, String> others = new LinkedHashMap<>(cell);
    others.remove(Factor.CLASS);
    List<String> classes =
        maps.design()
            .rowsIn(cell)
            .filter(maps::has)
            .mapToObj(row -> maps.design().rows().get(row).label())
            .distinct()
            .toList();
    return Stream.of(
            Factor.title(others),
            suffix == null || classes.size() != 1 ? "" : classes.get(0) + suffix)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }
}
