package org.erplens.figure.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;

/** Lays a plot out with fixed margins, so that the axes of neighbouring panels line up. */
final class Frame {
  static final int TITLE_HEIGHT = 26;
  static final int RIGHT_MARGIN = 16;

  private Frame() {}

  /** Draws the plot with its axes and title, and returns the rectangle that holds the data. */
  static Rectangle2D draw(
      Graphics2D graphics,
      Rectangle2D area,
      XYPlot plot,
      Axis x,
      Axis y,
      String title,
      double top,
      double right) {
    double left = y.roomAtLeft();
    double width = area.getWidth() - left - right;
    double below = x.roomBelow(width);
    Rectangle2D data =
        new Rectangle2D.Double(
            area.getX() + left, area.getY() + top, width, area.getHeight() - top - below);
    plot.setDomainAxis(x.build(width, true));
    plot.setRangeAxis(y.build(data.getHeight(), false));
    AxisSpace beside = new AxisSpace();
    beside.setLeft(left);
    plot.setFixedRangeAxisSpace(beside);
    AxisSpace under = new AxisSpace();
    under.setBottom(below);
    plot.setFixedDomainAxisSpace(under);
    plot.setInsets(new RectangleInsets(top, 0, 0, right));
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setBackgroundPaint(null);
    plot.setOutlineVisible(false);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    plot.draw(graphics, (Rectangle2D) area.clone(), null, null, null);
    Theme.text(
        graphics,
        Theme.fit(title, Theme.TITLE, width + right),
        Theme.TITLE,
        Theme.INK,
        data.getX(),
        area.getY() + 13,
        0);
    return data;
  }
}
