package org.erplens.figure.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.Planes;
import org.erplens.data.Region;
import org.erplens.data.Scaleograms;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.ColorScale;
import org.erplens.figure.chart.HeatMap;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.Theme;
import org.erplens.signal.Decibels;
import org.erplens.signal.superlet.ScaleogramEdges;

/** The mean scaleogram of each class, for a few channels. */
public final class ScaleogramFigure {
  private static final int MOST_CHANNELS = 4;
  private static final int MOST_CLASSES = 4;
  private static final List<String> MIDLINE = List.of("Fz", "Cz", "Pz", "Oz");

  private ScaleogramFigure() {}

  /** Averages the given scaleograms, which may be trials or subjects' means, by label. */
  public static Figure of(Scaleograms scaleograms) {
    return of(
        scaleograms,
        "scaleograms",
        "Mean superlet scaleograms by class"
            + (Decibels.suit(scaleograms.unit())
                ? ", in decibels against each frequency's usual power in that person and channel. Decibels are averaged, so an artifact weighs little."
                : "."));
  }

  /** The same for the subjects' inter-trial phase coherence. */
  public static Figure ofCoherence(Scaleograms coherence) {
    return of(
        coherence,
        "phase-coherence",
        "Inter-trial phase coherence by class, averaged over subjects. Noise alone gives 0.89 / √trials, so a class with fewer trials looks more coherent.");
  }

  private static Figure of(Scaleograms scaleograms, String name, String caption) {
    List<Channel> all = scaleograms.channels();
    int[] midline = new Region("", MIDLINE).presentIn(all);
    int[] channels =
        all.size() > MOST_CHANNELS && midline.length > 0
            ? midline
            : IntStream.range(0, Math.min(MOST_CHANNELS, all.size())).toArray();
    TrialTable table = scaleograms.table();
    List<String> labels =
        Stream.concat(table.classes().stream(), table.labels().stream())
            .distinct()
            .filter(table.labels()::contains)
            .limit(MOST_CLASSES)
            .toList();
    Optional<boolean[]> edges = ScaleogramEdges.of(scaleograms);
    Trials shown = Decibels.readable(scaleograms.selectChannels(channels));
    int size = scaleograms.plane(0, 0).length;
    float[][] means =
        labels.stream()
            .map(label -> Planes.mean(shown, table.where(TrialTable.LABEL, label)))
            .toArray(float[][]::new);
    ColorScale scale =
        shown.unit().equals(Decibels.RELATIVE)
            ? ColorScale.signed("Power (dB)", means)
            : ColorScale.sequential(shown.unit(), means);
    List<Panel> rows = new ArrayList<>();
    for (int channel = 0; channel < channels.length; channel++) {
      List<Panel> row = new ArrayList<>();
      for (int index = 0; index < means.length; index++) {
        HeatMap map =
            HeatMap.overTime(
                    Arrays.copyOfRange(means[index], channel * size, (channel + 1) * size),
                    scaleograms.time(),
                    scale)
                .frequencyRows(scaleograms.frequenciesHz())
                .title((all.get(channels[channel]).name() + " " + labels.get(index)).strip())
                .size(Theme.PAGE_WIDTH / Math.max(2, means.length), 240);
        row.add(edges.map(map::outline).orElse(map));
      }
      rows.add(Panels.row(row));
    }
    return Panels.column(rows)
        .figure(
            name,
            caption
                + (edges.isPresent()
                    ? " In the outlined margins the wavelets run past the trial's ends, so the power there is less certain and, but for decibels against a baseline, too low by over a tenth."
                    : ""));
  }
}
