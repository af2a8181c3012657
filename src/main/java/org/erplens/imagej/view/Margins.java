package org.erplens.imagej.view;

import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Insets;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import org.erplens.data.Attribution;
import org.erplens.data.FrequencyBand;
import org.erplens.data.TimeAxis;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Theme;
import org.erplens.figure.chart.Ticks;
import org.erplens.io.imageplus.EegStack;
import org.erplens.util.Text;

/** Draws the axes and the colour bars around an {@link EegCanvas}. */
final class Margins {
  /** The room that they need. */
  static final Insets ROOM = new Insets(38, 72, 40, 108);

  /** The further room on the right for an overlay's colour bar. */
  static final int BAR_ROOM = 84;

  private static final List<String> BAND_LETTERS = List.of("δ", "θ", "α", "β", "γ");

  private final Graphics2D graphics;
  private final EegCanvas canvas;
  private final ImagePlus image;
  private final EegStack content;
  private final Rectangle area;

  Margins(Graphics2D graphics, EegCanvas canvas, EegStack content) {
    this.graphics = graphics;
    this.canvas = canvas;
    this.content = content;
    image = canvas.getImage();
    area = canvas.getBounds();
  }

  void draw() {
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    line(area.x - 1, area.y - 1, area.width + 1, area.height + 1);
    time();
    if (content.isScaleograms()) {
      frequencies();
    } else {
      channels();
    }
    if (content.isRecording()) {
      events();
    }
    AttributionLayer.verdict(image)
        .ifPresent(
            verdict ->
                Theme.text(
                    graphics,
                    Theme.fit(verdict, Theme.TITLE, area.width + ROOM.right),
                    Theme.TITLE,
                    Theme.INK,
                    area.x,
                    area.y - 28,
                    0));
    Optional.ofNullable(AttributionLayer.bySlice(image).get(image.getCurrentSlice()))
        .map(AttributionRoi::caption)
        .or(this::explained)
        .ifPresent(
            caption ->
                Theme.text(graphics, caption, Theme.LABEL, Theme.INK, area.x, area.y - 11, 0));
    int left = area.x + area.width + 26;
    ScaleogramView.Shades shades =
        canvas.scaleograms().orElseGet(() -> new ScaleogramView(content, false)).shades(image);
    bar(left, shades.low(), shades.high(), shades.label(), shades.argb());
    AttributionLayer.on(image)
        .ifPresent(
            layer -> {
              double limit = layer.scale().high();
              bar(
                  left + BAR_ROOM,
                  -limit,
                  limit,
                  layer.scale().label(),
                  share -> layer.argb(limit * (2 * share - 1)));
            });
  }

  /** For an image of attributions themselves. */
  private Optional<String> explained() {
    return Optional.ofNullable(
            content.isAttribution()
                ? content.cells(EegWindow.sliceOnShow(image, content)).get(Attribution.EXPLAINED)
                : null)
        .map(name -> "Red speaks for " + name + ", blue against it.");
  }

  private void time() {
    TimeAxis time = content.time();
    double perSecond = content.isRecording() ? 1 : 1000;
    Rectangle view = canvas.getSrcRect();
    int bottom = area.y + area.height;
    double from = perSecond * time.seconds(view.x);
    double to = perSecond * time.seconds(view.x + view.width - 1);
    for (double value :
        to > from ? Ticks.linear(from, to, Math.max(2, area.width / 90.0)) : new double[] {from}) {
      int x =
          area.x + canvas.screenXD((value / perSecond - time.startSeconds()) * time.rateHz() + 0.5);
      line(x, bottom, 0, 4);
      text(Ticks.label(value), x, bottom + 13, 0.5);
    }
    text(content.isRecording() ? "Time (s)" : LineChart.TIME, area.getCenterX(), bottom + 30, 0.5);
  }

  private void channels() {
    int step = (int) Math.ceil(11.0 * content.rows() / Math.max(1, area.height));
    for (int row = 0; row < content.rows(); row += step) {
      String name = Theme.fit(content.channel(1, row).name(), Theme.SMALL, ROOM.left - 10);
      text(name, area.x - 6, area.y + canvas.screenYD(row + 0.5), 1);
    }
  }

  private void frequencies() {
    double low = content.frequencyHz(content.rows() - 1);
    double high = content.frequencyHz(0);
    List<Double> ticks = new ArrayList<>(List.of(4.0, 8.0, 13.0, 30.0, low, high, 2.0, 20.0));
    if (high > low) {
      Arrays.stream(Ticks.linear(low, high, 6)).forEach(ticks::add);
    }
    List<Integer> taken = new ArrayList<>();
    for (double hertz : ticks) {
      int y = area.y + canvas.screenYD(content.rows() == 1 ? 0.5 : Marks.rowOf(hertz, content));
      if (hertz >= low
          && hertz <= high
          && taken.stream().allMatch(other -> Math.abs(other - y) > 14)) {
        taken.add(y);
        line(area.x - 5, y, 4, 0);
        text(Text.number(Math.round(hertz * 100) / 100.0), area.x - 8, y, 1);
      }
    }
    upright("Frequency (Hz)", area.x - 50);
    List<FrequencyBand> bands = List.of(FrequencyBand.values());
    int top = 0;
    for (int index = bands.size() - 1; index >= 0; index--) {
      int bottom = canvas.screenYD(Marks.rowOf(bands.get(index).fromHz(), content));
      if (bottom - top >= 10) {
        Theme.text(
            graphics,
            BAND_LETTERS.get(index),
            Theme.TITLE,
            Theme.INK,
            area.getMaxX() + 11,
            area.y + (top + bottom) / 2.0,
            0.5);
      }
      top = bottom;
    }
  }

  private void events() {
    double free = area.x - ROOM.left / 2.0;
    for (Roi mark : canvas.partsInView()) {
      int x = area.x + canvas.screenXD(mark.getXBase() + 0.5);
      if (Marks.isMark(mark) && x >= area.x && x < area.getMaxX()) {
        graphics.setColor(mark.getStrokeColor());
        graphics.drawLine(x, area.y - 5, x, area.y - 1);
        String name = Theme.fit(Objects.requireNonNullElse(mark.getName(), ""), Theme.SMALL, 100);
        double half = Theme.width(name, Theme.SMALL) / 2;
        if (x - half > free) {
          Theme.text(graphics, name, Theme.SMALL, mark.getStrokeColor(), x, area.y - 13, 0.5);
          free = x + half + 4;
        }
      }
    }
  }

  private void bar(int left, double low, double high, String label, DoubleToIntFunction argb) {
    for (int y = 0; y < area.height; y++) {
      graphics.setColor(new Color(argb.applyAsInt(1 - (y + 0.5) / area.height), true));
      graphics.drawLine(left, area.y + y, left + 10, area.y + y);
    }
    line(left, area.y - 1, 10, area.height + 1);
    double widest = 0;
    for (double value :
        high > low ? Ticks.linear(low, high, Math.max(3, area.height / 45.0)) : new double[0]) {
      int y = (int) (area.getMaxY() - area.height * (value - low) / (high - low));
      line(left + 10, y, 3, 0);
      text(Ticks.label(value), left + 16, y, 0);
      widest = Math.max(widest, Theme.width(Ticks.label(value), Theme.SMALL));
    }
    upright(label, left + widest + 27);
  }

  private void upright(String label, double x) {
    Theme.upright(
        graphics, Theme.fit(label, Theme.SMALL, area.height + 40.0), x, area.getCenterY());
  }

  private void line(int x, int y, int width, int height) {
    graphics.setColor(Theme.GREY);
    graphics.drawRect(x, y, width, height);
  }

  private void text(String text, double x, double y, double align) {
    Theme.text(graphics, text, Theme.SMALL, Theme.INK, x, y, align);
  }
}
