package org.erplens.figure.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Arranges panels. Arrangements are panels themselves, so they nest. */
public final class Panels {
  private Panels() {}

  /** Side by side, all as high as the highest. */
  public static Panel row(Panel... panels) {
    return row(List.of(panels));
  }

  public static Panel row(List<? extends Panel> panels) {
    return new Stack(List.copyOf(panels), true);
  }

  /** One above the other, all as wide as the widest. */
  public static Panel column(Panel... panels) {
    return column(List.of(panels));
  }

  public static Panel column(List<? extends Panel> panels) {
    return new Stack(List.copyOf(panels), false);
  }

  /** Row after row, with at most this many panels in each. */
  public static Panel grid(int columns, List<? extends Panel> panels) {
    int across = Math.min(columns, panels.size());
    List<Panel> rows = new ArrayList<>();
    for (int first = 0; first < panels.size(); first += across) {
      List<Panel> cells =
          new ArrayList<>(panels.subList(first, Math.min(panels.size(), first + across)));
      while (cells.size() < across) {
        cells.add(note("", panels.get(first).width(), 0));
      }
      rows.add(row(cells));
    }
    return column(rows);
  }

  /** A line of text where a panel cannot be drawn, or with no text a gap. */
  public static Panel note(String text, int width, int height) {
    return new Note(text, width, height);
  }

  /** One legend, in the theme's colours, for a page of charts that are too small for their own. */
  public static Panel legend(List<String> names) {
    Legend legend = new Legend();
    IntStream.range(0, names.size())
        .forEach(index -> legend.add(names.get(index), Theme.color(index)));
    return new Key(legend, Theme.PAGE_WIDTH);
  }

  private record Key(Legend legend, int width) implements Panel {
    private static final int MARGIN = 64;

    @Override
    public int height() {
      return 10 + (int) legend.height(width - 2 * MARGIN);
    }

    @Override
    public void draw(Graphics2D graphics, Rectangle2D area) {
      legend.draw(graphics, area.getX() + MARGIN, area.getY() + 10, width - 2 * MARGIN);
    }
  }

  private record Note(String text, int width, int height) implements Panel {
    @Override
    public void draw(Graphics2D graphics, Rectangle2D area) {
      Theme.text(
          graphics, text, Theme.LABEL, Theme.GREY, area.getCenterX(), area.getCenterY(), 0.5);
    }
  }

  private record Stack(List<Panel> panels, boolean across) implements Panel {
    @Override
    public int width() {
      IntStream widths = panels.stream().mapToInt(Panel::width);
      return across ? widths.sum() : widths.max().orElse(0);
    }

    @Override
    public int height() {
      IntStream heights = panels.stream().mapToInt(Panel::height);
      return across ? heights.max().orElse(0) : heights.sum();
    }

    @Override
    public void draw(Graphics2D graphics, Rectangle2D area) {
      double stretch = across ? area.getWidth() / width() : area.getHeight() / height();
      double offset = 0;
      for (Panel panel : panels) {
        double extent = stretch * (across ? panel.width() : panel.height());
        panel.draw(
            graphics,
            across
                ? new Rectangle2D.Double(
                    area.getX() + offset, area.getY(), extent, area.getHeight())
                : new Rectangle2D.Double(
                    area.getX(), area.getY() + offset, area.getWidth(), extent));
        offset += extent;
      }
    }
  }
}
