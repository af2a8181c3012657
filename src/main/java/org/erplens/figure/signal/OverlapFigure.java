package org.erplens.figure.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.erplens.data.ChannelNames;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.explain.Erps;
import org.erplens.explain.Maps;
import org.erplens.explain.Site;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.Theme;

/** Each class's wave with and without the correction for overlap. */
public final class OverlapFigure {
  private OverlapFigure() {}

  /** The plain means are those of each recording, with their counts in the column trials. */
  public static Figure of(Erps corrected, List<Site> sites, List<Trials> plain) {
    Trials axes = corrected.epochs();
    double[] times = LineChart.milliseconds(axes.time());
    List<Panel> charts = new ArrayList<>();
    for (Site site : sites) {
      List<String> names =
          Arrays.stream(site.channels())
              .mapToObj(channel -> axes.channels().get(channel).name())
              .toList();
      LineChart chart =
          LineChart.overTime(Quantity.of(axes)).title(site.name()).size(Theme.PAGE_WIDTH / 2, 280);
      int colour = 0;
      for (Erps.Waveform wave : corrected.waves()) {
        chart.line(
            wave.name(),
            times,
            Maps.course(axes, wave.mean(), site.channels()),
            Theme.color(colour));
        chart.dashed("", times, plainWave(plain, wave, names, times.length), Theme.color(colour++));
      }
      charts.add(chart);
    }
    return Panels.grid(2, charts)
        .figure(
            "overlap",
            "The ERPs after the correction for overlap (solid), and as plain averages (dashed).");
  }

  /** Subjects weigh the same, and their recordings by their trials. */
  private static double[] plainWave(
      List<Trials> plain, Erps.Waveform wave, List<String> channels, int samples) {
    double[] sum = new double[samples];
    for (Trials run : plain) {
      Integer all = wave.trials().get(run.table().subjects().get(0));
      for (int row : all == null ? new int[0] : run.table().where(TrialTable.LABEL, wave.label())) {
        double[] own =
            ChannelNames.missing(run.channels(), channels).isEmpty()
                    && run.time().samples() == samples
                ? Maps.course(run, run.trial(row), ChannelNames.indicesOf(run.channels(), channels))
                : DoubleStream.generate(() -> Double.NaN).limit(samples).toArray();
        double weight =
            run.table().numbers("trials")[row] / Objects.requireNonNull(all) / wave.trials().size();
        Arrays.setAll(sum, sample -> sum[sample] + weight * own[sample]);
      }
    }
    return sum;
  }
}
