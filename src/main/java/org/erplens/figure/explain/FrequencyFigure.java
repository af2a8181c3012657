package org.erplens.figure.explain;

import java.util.ArrayList;
import java.util.List;
import org.erplens.data.Attribution;
import org.erplens.data.Epochs;
import org.erplens.data.Trials;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.FrequencyMaps;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.ColorScale;
import org.erplens.figure.chart.HeatMap;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.ScalpMaps;
import org.erplens.figure.signal.Quantity;
import org.erplens.util.Text;

/** Where in time and frequency a class differs in power, and what of that the decoder used. */
public final class FrequencyFigure {
  private static final int HEIGHT = 270;

  private FrequencyFigure() {}

  public static Figure of(FrequencyMaps found, Attribution source) {
    ClassMaps maps = found.maps();
    Trials axes = maps.axes();
    String against = maps.name() + " − " + axes.table().classes().get(0);
    ColorScale decibels =
        ColorScale.signed("Power (dB)", found.changes().values().toArray(float[][]::new));
    List<Panel> panels = new ArrayList<>();
    found
        .changes()
        .forEach(
            (channel, change) ->
                panels.add(
                    picture(found, change, decibels)
                        .contours(found.attribution())
                        .title("Power at " + channel + ": " + against)));
    panels.add(
        Math.min(1, panels.size()),
        picture(
                found,
                found.attribution(),
                ColorScale.signed(Quantity.of(source), found.attribution()))
            .title("Attribution: " + maps.title()));
    found
        .band()
        .filter(band -> ScalpMaps.canDraw(axes.channels()))
        .ifPresent(
            band ->
                panels.add(
                    Views.half(
                        new ScalpMaps(axes.channels(), "Power (dB)")
                            .headSize(190)
                            .add(
                                "Power in the " + band.band().label() + " band",
                                band.decibels()))));
    return Panels.grid(2, panels)
        .figure(
            "frequencies-" + maps.name(),
            "The attribution for "
                + maps.name()
                + " over time and frequency, summed over all channels."
                + (found.changes().isEmpty()
                    ? ""
                    : " Its contours, at a quarter, a half and three quarters of its peak, lie over the difference between the classes' superlet scaleograms, in which the decibels of single trials are averaged.")
                + found
                    .band()
                    .map(
                        band ->
                            " Over the whole trial, power differs most clearly in the "
                                + band.band().label()
                                + " band at "
                                + maps.names(new int[] {band.channel()})
                                + ", by "
                                + Text.fixed(band.decibels()[band.channel()], 1)
                                + " dB, whether or not the decoder used that.")
                    .orElse("")
                + (axes instanceof Epochs
                    ? " The decoder read waves, and the lowest and highest rows of its attribution also hold all frequencies beyond them."
                    : ""));
  }

  private static HeatMap picture(FrequencyMaps found, float[] plane, ColorScale scale) {
    return HeatMap.overTime(plane, found.maps().axes().time(), scale)
        .frequencyRows(found.frequenciesHz())
        .size(Views.HALF, HEIGHT);
  }
}
