package org.erplens.figure.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import org.erplens.figure.Figure;

/** A panel on white paper. */
record PanelFigure(String name, String caption, Panel panel) implements Figure {
  @Override
  public int width() {
    return panel.width();
  }

  @Override
  public int height() {
    return panel.height();
  }

  @Override
  public void draw(Graphics2D graphics) {
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    Rectangle2D area = new Rectangle2D.Double(0, 0, width(), height());
    graphics.setPaint(Color.WHITE);
    graphics.fill(area);
    panel.draw(graphics, area);
  }
}
