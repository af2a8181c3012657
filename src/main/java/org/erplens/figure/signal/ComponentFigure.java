package org.erplens.figure.signal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Channel;
import org.erplens.data.Recording;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.ScalpMaps;
import org.erplens.figure.chart.Theme;
import org.erplens.signal.Channels;
import org.erplens.signal.repair.IndependentComponents;
import org.erplens.stats.Rows;
import org.erplens.util.Text;

/** One independent component: its map, spectrum and course, and the EEG with and without it. */
public final class ComponentFigure {
  private static final double EXCERPT_SECONDS = 10;

  private ComponentFigure() {}

  /** Its scalp map alone, for a grid of all; a note if there are no positions. */
  public static Figure thumbnail(IndependentComponents all, int component) {
    String title = (component + 1) + ": " + Text.fixed(100 * all.share(component), 1) + "%";
    List<Channel> channels = all.filtered().channels();
    Panel map =
        ScalpMaps.canDraw(channels)
            ? new ScalpMaps(channels, "")
                .withoutBar()
                .headSize(96)
                .add(title, all.pattern(component))
            : Panels.note(title, 96, 40);
    return map.figure("component-" + (component + 1), "");
  }

  /** The component counts from 0. */
  public static Figure of(IndependentComponents all, int component) {
    Recording eeg = all.filtered();
    double[] course = all.course(component);
    double[] pattern = all.pattern(component);
    int channel = Rows.largest(pattern);
    int count = Math.min(course.length, (int) (EXCERPT_SECONDS * eeg.rateHz()));
    // Where it is strong, but not at its very strongest, which is often the amplifier settling.
    double strong = StatUtils.percentile(Arrays.stream(course).map(Math::abs).toArray(), 99.5);
    int middle =
        IntStream.range(0, course.length)
            .map(at -> (at + course.length / 2) % course.length)
            .filter(at -> Math.abs(course[at]) >= strong)
            .findFirst()
            .orElse(0);
    int first = Math.max(0, Math.min(middle - count / 2, course.length - count));
    double[] seconds =
        IntStream.range(first, first + count).mapToDouble(eeg.time()::seconds).toArray();
    double[] own = Arrays.copyOfRange(course, first, first + count);
    double[] with = Arrays.copyOfRange(Channels.row(eeg, channel, 1), first, first + count);
    double[] without = IntStream.range(0, count).mapToDouble(at -> with[at] - own[at]).toArray();
    String name = "Component " + (component + 1);
    String amplitude = "Amplitude (" + eeg.unit() + ")";
    Panel map =
        ScalpMaps.canDraw(eeg.channels())
            ? new ScalpMaps(eeg.channels(), "Share").headSize(170).add(name, pattern)
            : new LineChart("Channel", "Share")
                .size(360, 220)
                .title(name)
                .points(
                    "",
                    IntStream.range(0, pattern.length).asDoubleStream().toArray(),
                    pattern,
                    Theme.color(0))
                .categories(Channel.names(eeg.channels()));
    return Panels.column(
            Panels.row(map, spectrum(course, eeg)),
            new LineChart("Time (s)", amplitude)
                .size(860, 170)
                .title("Its course")
                .line("", seconds, own, Theme.INK),
            new LineChart("Time (s)", amplitude)
                .size(860, 210)
                .title(eeg.channels().get(channel).name() + ", which holds most of it")
                .line("with it", seconds, with, Theme.color(1))
                .line("without it", seconds, without, Theme.color(0)))
        .figure("component-" + (component + 1), "All signals are high-pass filtered at 1 Hz.");
  }

  private static Panel spectrum(double[] course, Recording eeg) {
    int length = 2 * (int) Math.min(eeg.rateHz(), course.length / 2.0);
    double[] density = IndependentComponents.spectrum(course, eeg.rateHz(), length);
    int[] bins =
        IntStream.range(1, density.length)
            .filter(bin -> bin * eeg.rateHz() / length >= 1 && bin < 0.85 * density.length)
            .toArray();
    return new LineChart("Frequency (Hz)", "Power (dB)")
        .size(500, 220)
        .title("Its spectrum")
        .line(
            "",
            Arrays.stream(bins).mapToDouble(bin -> bin * eeg.rateHz() / length).toArray(),
            Arrays.stream(bins).mapToDouble(bin -> 10 * Math.log10(density[bin])).toArray(),
            Theme.INK);
  }
}
