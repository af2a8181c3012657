package org.erplens.figure.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import org.erplens.figure.Figure;
import org.erplens.util.Text;

/** A part of a figure: one chart, one row of scalp maps, or an arrangement of other panels. */
public interface Panel {
  /** The width that it would like, in points. */
  int width();

  /** The height that it would like, in points. */
  int height();

  /** Draws into the area, which may differ from the size that it would like. */
  void draw(Graphics2D graphics, Rectangle2D area);

  /** This panel as a whole figure. The name is made safe as a file name. */
  default Figure figure(String name, String caption) {
    return new PanelFigure(Text.safeName(name), caption, this);
  }
}
