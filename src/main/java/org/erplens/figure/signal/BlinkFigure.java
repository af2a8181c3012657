package org.erplens.figure.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.ScalpMaps;
import org.erplens.figure.chart.Theme;
import org.erplens.signal.Findings;
import org.erplens.util.Text;

/** Removed components, drawn so that a reader can judge whether they are blinks. */
public final class BlinkFigure {
  private static final int HEAD_SIZE = 130;

  private BlinkFigure() {}

  /** The components of one recording. */
  public static Figure of(String recording, List<Findings.Blink> blinks) {
    List<Panel> rows = new ArrayList<>();
    for (Findings.Blink blink : blinks) {
      Panel pattern =
          ScalpMaps.canDraw(blink.channels())
              ? new ScalpMaps(blink.channels(), "Relative weight")
                  .headSize(HEAD_SIZE)
                  .add("Pattern", blink.pattern())
              : new LineChart("Channel", "Relative weight")
                  .categories(Channel.names(blink.channels()))
                  .points(
                      "",
                      IntStream.range(0, blink.pattern().length).asDoubleStream().toArray(),
                      blink.pattern(),
                      Theme.color(0))
                  .size(360, 190);
      double[] seconds =
          IntStream.range(0, blink.excerpt().length)
              .mapToDouble(blink.excerptTime()::seconds)
              .toArray();
      LineChart course =
          new LineChart("Time in the recording (s)", "Amplitude (" + blink.unit() + ")")
              .title(
                  recording
                      + ": r = "
                      + Text.fixed(blink.correlation(), 2)
                      + " with "
                      + blink.witness())
              .line("", seconds, blink.excerpt(), Theme.color(0))
              .size(Theme.PAGE_WIDTH - pattern.width(), 190);
      rows.add(Panels.row(pattern, course));
    }
    return Panels.column(rows)
        .figure(
            "blinks-" + recording,
            "Removed from "
                + recording
                + ": the component's weight on each channel, and its course around its largest excursion."
                + " Blinks are strongest at the forehead, and show as short bumps in one direction.");
  }
}
