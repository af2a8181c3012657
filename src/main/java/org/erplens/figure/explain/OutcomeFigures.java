package org.erplens.figure.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Scaleograms;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.explain.Curve;
import org.erplens.explain.Maps;
import org.erplens.explain.OutcomeGroup;
import org.erplens.explain.Peak;
import org.erplens.explain.Site;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.ColorMap;
import org.erplens.figure.chart.ColorScale;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.Theme;
import org.erplens.figure.signal.Quantity;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** True and false positives and negatives, after Marochko and Longo (2024). */
public final class OutcomeFigures {
  private OutcomeFigures() {}

  /**
   * Each group's mean image under its strongest attributions, and its mean waveform.
   *
   * @param waves the explained trials as epochs; null if there are only scaleograms
   */
  public static Figure of(
      List<OutcomeGroup> groups, Trials trials, @Nullable Trials waves, Site site) {
    List<OutcomeGroup> filled =
        groups.stream().filter(group -> group.members().length > 0).toList();
    ColorScale scale =
        ColorScale.sequential(
                Quantity.of(trials),
                filled.stream()
                    .map(group -> Maps.picture(trials, group.input()))
                    .toArray(float[][]::new))
            .withMap(ColorMap.GREY);
    List<Panel> images = new ArrayList<>();
    LineChart waveforms =
        LineChart.overTime(waves == null ? "" : Quantity.of(waves))
            .title("Mean waveform at " + site.name())
            .alignedWithHeatMap()
            .size(Theme.PAGE_WIDTH, 250);
    boolean sameOutput =
        filled.stream().allMatch(group -> group.towards().equals(group.positive()));
    for (OutcomeGroup group : groups) {
      String title = group.name() + " (" + Text.count(group.members().length, "trial") + ")";
      if (group.members().length == 0) {
        images.add(Panels.note("No " + Text.lower(group.name()) + ".", Views.HALF, 40));
        continue;
      }
      if (waves != null) {
        Views.band(
            waveforms,
            title,
            waves,
            Curve.of(
                Arrays.stream(group.members())
                    .mapToObj(trial -> Maps.course(waves, waves.trial(trial), site.channels()))
                    .toList()),
            List.of(1, 4, 5, 0).get(images.size()));
      }
      images.add(
          Views.picture(trials, Maps.picture(trials, group.input()), scale)
              .overlay(
                  strongest(
                      trials instanceof Scaleograms
                          ? smoothed(Maps.picture(trials, group.attribution()), trials.time())
                          : group.attribution()))
              .title(title + (sameOutput ? "" : ", for " + group.towards())));
    }
    String positive = groups.get(0).positive();
    return (waves == null
            ? Panels.grid(2, images)
            : Panels.column(Panels.grid(2, images), waveforms))
        .figure(
            "outcomes-" + positive,
            "Trials by outcome, with "
                + positive
                + " as the positive class. Grey is a group's mean input. Over it lie its strongest "
                + Math.round(100 * OutcomeGroup.STRONGEST_SHARE)
                + "% of attributions: red where they speak for "
                + (sameOutput ? positive : "the class in the title")
                + ", blue where against, scaled within each group"
                + (trials instanceof Scaleograms
                    ? " and smoothed over 20 ms and neighbouring frequencies. "
                    : ". ")
                + (waves == null
                    ? "The input holds no waveforms."
                    : "Bands are ± 1 standard error over trials.")
                + " The decoder chose these groups, so they differ in whatever it relies on, noise included.");
  }

  /**
   * Signed opacities that rise with the size of the attribution, and are 0 for all but the
   * strongest.
   */
  private static float[] strongest(float[] attribution) {
    double[] sizes = Arrays.stream(Maps.doubles(attribution)).map(Math::abs).sorted().toArray();
    double least = sizes[(int) ((1 - OutcomeGroup.STRONGEST_SHARE) * (sizes.length - 1))];
    double range = sizes[sizes.length - 1] - least;
    float[] opacities = new float[attribution.length];
    for (int cell = 0; cell < opacities.length; cell++) {
      double excess = Math.abs(attribution[cell]) - least;
      opacities[cell] =
          excess > 0
              ? (float) Math.copySign(0.2 + 0.8 * Math.sqrt(excess / range), attribution[cell])
              : 0;
    }
    return opacities;
  }

  /**
   * Neighbouring cells of a scaleogram say the same, so a network shares its weight among them by
   * chance.
   */
  private static float[] smoothed(float[] picture, TimeAxis time) {
    int samples = time.samples();
    float[] inTime =
        Maps.stacked(
            IntStream.range(0, picture.length / samples)
                .mapToObj(
                    row ->
                        Peak.smoothed(
                            Maps.doubles(
                                Arrays.copyOfRange(picture, row * samples, (row + 1) * samples)),
                            time))
                .toList());
    float[] smooth = new float[picture.length];
    for (int cell = 0; cell < smooth.length; cell++) {
      smooth[cell] =
          (inTime[cell < samples ? cell : cell - samples]
                  + 2 * inTime[cell]
                  + inTime[cell + samples < smooth.length ? cell + samples : cell])
              / 4;
    }
    return smooth;
  }
}
