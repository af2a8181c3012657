package org.erplens.figure.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.font.FontRenderContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The one look of all figures. Series take Okabe and Ito's colours, safe for colour-blind eyes. */
public final class Theme {
  /** The width in points of a figure that fills a report's column. */
  public static final int PAGE_WIDTH = 960;

  public static final Color INK = new Color(0x222222);
  public static final Color GREY = new Color(0x6b7280);
  public static final Color FAINT = new Color(0xc9ced6);

  private static final String FAMILY = family();
  public static final Font SMALL = new Font(FAMILY, Font.PLAIN, 11);
  public static final Font LABEL = new Font(FAMILY, Font.PLAIN, 12);
  public static final Font TITLE = new Font(FAMILY, Font.BOLD, 13);

  static final Stroke HAIRLINE = stroke(0.8);
  static final Stroke DASHED =
      new BasicStroke(1.1f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 3}, 0);

  private static final FontRenderContext METRICS = new FontRenderContext(null, true, true);
  private static final List<Color> SERIES =
      IntStream.of(
              0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x555555, 0x882255,
              0x999933, 0x332288)
          .mapToObj(Color::new)
          .toList();

  private Theme() {}

  /** The colour of the series, or class, with this number. */
  public static Color color(int index) {
    return SERIES.get(index % SERIES.size());
  }

  /** The colour with an opacity from 0 to 1. */
  public static Color translucent(Color color, double opacity) {
    return new Color(
        color.getRed(), color.getGreen(), color.getBlue(), (int) Math.round(255 * opacity));
  }

  public static Stroke stroke(double width) {
    return new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
  }

  /**
   * Draws text centred on y. {@code align} is 0 to start at x, 0.5 to centre and 1 to end there.
   */
  public static void text(
      Graphics2D graphics, String text, Font font, Color color, double x, double y, double align) {
    graphics.setFont(font);
    graphics.setPaint(color);
    if (!text.isEmpty()) {
      graphics.drawString(
          printable(text),
          (float) (x - align * width(text, font)),
          (float) (y + 0.35 * font.getSize()));
    }
  }

  /** Draws small text that reads upwards, centred on a point. */
  public static void upright(Graphics2D graphics, String text, double x, double y) {
    Graphics2D turned = (Graphics2D) graphics.create();
    turned.translate(x, y);
    turned.rotate(-Math.PI / 2);
    text(turned, text, SMALL, INK, 0, 0, 0.5);
    turned.dispose();
  }

  public static double width(String text, Font font) {
    return font.getStringBounds(text, METRICS).getWidth();
  }

  /** The text, cut short with an ellipsis if it is wider than the room. */
  public static String fit(String text, Font font, double room) {
    String shown = printable(text);
    for (int end = Math.min(shown.length(), 200); end > 1 && width(shown, font) > room; end--) {
      shown = printable(text.substring(0, end - 1)) + "…";
    }
    return shown;
  }

  /** XML cannot hold control characters or half a surrogate pair, not even escaped. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
  }

  // These share their metrics, so an SVG laid out with one reads right with any other.
  private static String family() {
    return Stream.of("Arial", "Liberation Sans", "Helvetica")
        .filter(name -> new Font(name, Font.PLAIN, 12).getFamily(Locale.ROOT).equals(name))
        .findFirst()
        .orElse(Font.SANS_SERIF);
  }
}
