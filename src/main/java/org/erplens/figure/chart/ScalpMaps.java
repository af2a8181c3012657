package org.erplens.figure.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Arc2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Montage;
import org.jspecify.annotations.Nullable;

/**
 * A row of heads seen from above, nose up, that share one colour bar. Channels with no position are
 * left out. Colour fades out far from any electrode, where nothing was measured.
 */
public final class ScalpMaps implements Panel {
  /** What to say in place of scalp maps that cannot be drawn. */
  public static final String NO_POSITIONS =
      "No scalp maps: fewer than three channels have a known position. Give the channels their 10-20 names, or a position file.";

  private static final int GRID = 96;
  private static final double FADE_FROM = 0.55;
  private static final double FADE_TO = 0.75;

  private record Head(String title, double[] values, boolean[] marked) {}

  private final int[] placed;
  private final ScalpField field;
  private final String label;
  private final List<Head> heads = new ArrayList<>();
  private @Nullable ColorScale scale;
  private boolean bar = true;
  private int headSize = 150;

  /** Maps of a signed quantity, whose label states its unit. Ask {@link #canDraw} first. */
  public ScalpMaps(List<Channel> channels, String label) {
    if (!canDraw(channels)) {
      throw new IllegalArgumentException(NO_POSITIONS);
    }
    this.label = label;
    placed = placed(channels);
    field =
        new ScalpField(
            Arrays.stream(placed)
                .mapToObj(at -> Montage.position(channels.get(at)).orElseThrow())
                .toList());
  }

  /** Whether enough of these channels have a position. */
  public static boolean canDraw(List<Channel> channels) {
    return placed(channels).length >= 3;
  }

  /** Adds a head, with one value for each channel. */
  public ScalpMaps add(String title, double[] values) {
    return add(title, values, new boolean[values.length]);
  }

  /** Adds a head on which some channels are marked, such as significant ones. */
  public ScalpMaps add(String title, double[] values, boolean[] marked) {
    heads.add(
        new Head(title, Arrays.stream(placed).mapToDouble(at -> values[at]).toArray(), marked));
    return this;
  }

  /** Uses this scale, instead of a signed one that fits the heads. */
  public ScalpMaps scale(ColorScale shared) {
    scale = shared;
    return this;
  }

  public ScalpMaps withoutBar() {
    bar = false;
    return this;
  }

  /** Sets the width of each head, in points. */
  public ScalpMaps headSize(int points) {
    headSize = points;
    return this;
  }

  @Override
  public int width() {
    return heads.size() * headSize + (bar ? ColorScale.BAR_SPACE : 0);
  }

  @Override
  public int height() {
    return headSize + Frame.TITLE_HEIGHT;
  }

  @Override
  public void draw(Graphics2D graphics, Rectangle2D area) {
    ColorScale colors =
        scale != null
            ? scale
            : ColorScale.signed(
                label,
                heads.stream()
                    .flatMapToDouble(head -> Arrays.stream(head.values))
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .max()
                    .orElse(1));
    double room = area.getWidth() - (bar ? ColorScale.BAR_SPACE : 0);
    double size = Math.min(room / Math.max(1, heads.size()), area.getHeight() - Frame.TITLE_HEIGHT);
    double left = area.getX() + (room - size * heads.size()) / 2;
    double top = area.getCenterY() - (size - Frame.TITLE_HEIGHT) / 2;
    double reach =
        Math.max(
            1,
            1.04
                * field.electrodes().stream()
                    .mapToDouble(point -> point.distance(0, 0))
                    .max()
                    .orElse(1));
    double[][] images = interpolate(reach);
    for (int index = 0; index < heads.size(); index++) {
      double centre = left + (index + 0.5) * size;
      Head head = heads.get(index);
      Theme.text(
          graphics,
          Theme.fit(head.title, Theme.LABEL, size - 2),
          Theme.LABEL,
          Theme.INK,
          centre,
          top - 9,
          0.5);
      Graphics2D local = (Graphics2D) graphics.create();
      local.translate(centre, top + size / 2);
      double radius = 0.46 * size / Math.max(reach, 1.1);
      paint(local, images[index], images[heads.size()], colors, radius * reach);
      outline(local, head, radius);
      local.dispose();
    }
    if (bar) {
      colors.drawBar(graphics, left + size * heads.size(), top + 0.08 * size, 0.8 * size);
    }
  }

  /** One image for each head and, last, the opacity that they share. */
  private double[][] interpolate(double reach) {
    List<double[]> weights = heads.stream().map(head -> field.weights(head.values)).toList();
    double[][] images = new double[heads.size() + 1][GRID * GRID];
    for (int pixel = 0; pixel < GRID * GRID; pixel++) {
      int row = pixel / GRID;
      double x = reach * (2 * (pixel % GRID + 0.5) / GRID - 1);
      double y = reach * (1 - 2 * (row + 0.5) / GRID);
      double[] terms = field.terms(x, y);
      for (int head = 0; head < heads.size(); head++) {
        for (int term = 0; term < terms.length; term++) {
          images[head][pixel] += terms[term] * weights.get(head)[term];
        }
      }
      images[heads.size()][pixel] =
          Math.max(
              0, Math.min(1, (FADE_TO - field.distanceToNearest(x, y)) / (FADE_TO - FADE_FROM)));
    }
    return images;
  }

  private static void paint(
      Graphics2D graphics, double[] image, double[] opacity, ColorScale colors, double radius) {
    Graphics2D clipped = (Graphics2D) graphics.create();
    Ellipse2D disc = circle(0, 0, radius);
    clipped.clip(disc);
    Raster.draw(
        clipped,
        disc.getBounds2D(),
        GRID,
        GRID,
        pixel -> 0xff000000 | ColorMap.blend(0xffffff, colors.rgb(image[pixel]), opacity[pixel]));
    clipped.dispose();
  }

  private void outline(Graphics2D graphics, Head head, double radius) {
    Path2D lines = new Path2D.Double(circle(0, 0, radius));
    lines.moveTo(-0.14 * radius, -0.99 * radius);
    lines.lineTo(0, -1.14 * radius);
    lines.lineTo(0.14 * radius, -0.99 * radius);
    lines.append(
        new Arc2D.Double(
            0.9 * radius, -0.18 * radius, 0.18 * radius, 0.36 * radius, -90, 180, Arc2D.OPEN),
        false);
    lines.append(
        new Arc2D.Double(
            -1.08 * radius, -0.18 * radius, 0.18 * radius, 0.36 * radius, 90, 180, Arc2D.OPEN),
        false);
    graphics.setPaint(Theme.INK);
    graphics.setStroke(Theme.stroke(1.2));
    graphics.draw(lines);
    Path2D dots = new Path2D.Double();
    Path2D marks = new Path2D.Double();
    for (int electrode = 0; electrode < placed.length; electrode++) {
      Point2D point = field.electrodes().get(electrode);
      boolean marked = head.marked[placed[electrode]];
      (marked ? marks : dots)
          .append(circle(point.getX() * radius, -point.getY() * radius, marked ? 2.4 : 1.1), false);
    }
    graphics.fill(dots);
    graphics.setStroke(Theme.stroke(1.6));
    graphics.draw(marks);
    graphics.setPaint(Color.WHITE);
    graphics.fill(marks);
  }

  private static Ellipse2D circle(double x, double y, double radius) {
    return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
  }

  private static int[] placed(List<Channel> channels) {
    return IntStream.range(0, channels.size())
        .filter(
            at ->
                channels.get(at).type() == ChannelType.EEG
                    && Montage.position(channels.get(at)).isPresent())
        .toArray();
  }
}
