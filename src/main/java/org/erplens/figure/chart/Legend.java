package org.erplens.figure.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The names of a chart's series, in lines above it. */
final class Legend {
  private static final int LINE_HEIGHT = 16;

  private final Map<String, Color> entries = new LinkedHashMap<>();

  /** Adds a series, unless its name is empty or is there already. */
  void add(String name, Color color) {
    if (!name.isEmpty()) {
      entries.putIfAbsent(Theme.fit(name, Theme.SMALL, 260), Theme.translucent(color, 1));
    }
  }

  double height(double width) {
    return LINE_HEIGHT * lines(width).size();
  }

  void draw(Graphics2D graphics, double left, double top, double width) {
    double y = top + LINE_HEIGHT / 2.0 - 3;
    for (List<String> line : lines(width)) {
      double x = left;
      for (String name : line) {
        graphics.setPaint(entries.get(name));
        graphics.fill(new Rectangle2D.Double(x, y - 2, 12, 4));
        Theme.text(graphics, name, Theme.SMALL, Theme.INK, x + 16, y, 0);
        x += room(name);
      }
      y += LINE_HEIGHT;
    }
  }

  private List<List<String>> lines(double width) {
    List<List<String>> lines = new ArrayList<>();
    double used = Double.POSITIVE_INFINITY;
    for (String name : entries.keySet()) {
      if (used + room(name) > width + 12) {
        lines.add(new ArrayList<>());
        used = 0;
      }
      lines.get(lines.size() - 1).add(name);
      used += room(name);
    }
    return lines;
  }

  private static double room(String name) {
    return 28 + Theme.width(name, Theme.SMALL);
  }
}
