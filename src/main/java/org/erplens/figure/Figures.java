package org.erplens.figure;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.erplens.data.UserError;
import org.erplens.io.WholeFile;
import org.erplens.util.Text;

/** Turns figures into pixels, SVG and files. None of it needs a display. */
public final class Figures {
  private static final double PIXELS_PER_POINT = 2;

  private Figures() {}

  /** The figure at this many pixels per point. */
  public static BufferedImage image(Figure figure, double scale) {
    BufferedImage image =
        new BufferedImage(
            (int) Math.ceil(figure.width() * scale),
            (int) Math.ceil(figure.height() * scale),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(scale, scale);
    figure.draw(graphics);
    graphics.dispose();
    return image;
  }

  public static byte[] png(Figure figure) {
    return png(image(figure, PIXELS_PER_POINT));
  }

  static byte[] png(RenderedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return bytes.toByteArray();
  }

  public static String svg(Figure figure) {
    return Svg.of(figure);
  }

  /** Writes the figure as PNG or SVG, as the file's name ends. */
  public static void write(Figure figure, Path file) {
    String name = Text.lower(file.toString());
    if (name.endsWith(".svg")) {
      WholeFile.writeText(file, svg(figure));
    } else if (name.endsWith(".png")) {
      WholeFile.write(file, out -> out.write(png(figure)));
    } else {
      throw UserError.in(
          file, "A figure cannot be saved in this format.", "End the name in .png or .svg.");
    }
  }

  /** A safe file name for each figure, without an ending. Names that would clash are numbered. */
  public static List<String> fileNames(List<? extends Figure> figures) {
    Set<String> names = new LinkedHashSet<>();
    for (Figure figure : figures) {
      String name = Text.safeName(figure.name());
      int number = 1;
      while (!names.add(number == 1 ? name : name + "-" + number)) {
        number++;
      }
    }
    return List.copyOf(names);
  }
}
