package org.erplens.figure.chart;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Draws a matrix of colours as one image, which keeps an SVG small. */
final class Raster {
  private Raster() {}

  /** {@code argb} gives the colour of each cell, row after row from the top. */
  static void draw(
      Graphics2D graphics, Rectangle2D area, int columns, int rows, IntUnaryOperator argb) {
    BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_ARGB);
    int[] pixels = new int[columns * rows];
    Arrays.setAll(pixels, argb);
    image.getRaster().setDataElements(0, 0, columns, rows, pixels);
    AffineTransform place = AffineTransform.getTranslateInstance(area.getX(), area.getY());
    place.scale(area.getWidth() / columns, area.getHeight() / rows);
    graphics.drawImage(image, place, null);
  }
}
