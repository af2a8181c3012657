package org.erplens.imagej.view;

import ij.ImagePlus;
import ij.gui.GUI;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.Insets;
import java.awt.LayoutManager;
import java.awt.Rectangle;
import java.util.List;
import java.util.stream.Stream;

/** Gives an image window's canvas all the room within its margins, and stacks the sliders below. */
final class MarginLayout implements LayoutManager {
  private static final int GAP = 4;
  private static final int WIDTH = 720;

  @Override
  public void addLayoutComponent(String name, Component component) {}

  @Override
  public void removeLayoutComponent(Component component) {}

  @Override
  public Dimension preferredLayoutSize(Container window) {
    ImagePlus image = ((EegCanvas) window.getComponent(0)).getImage();
    int rows = image.getHeight();
    Rectangle screen = GUI.getMaxWindowBounds(window);
    Insets frame = frame(window);
    // Each channel needs room for its name. Frequencies, whose axis is inverted, do not.
    int height =
        image.getCalibration().getInvertY()
            ? 320
            : Math.max(Math.min(40 * rows, 240), Math.min(13 * rows, 720));
    return new Dimension(
        Math.min(screen.width, WIDTH + frame.left + frame.right),
        Math.min(screen.height, Math.max(120, height) + frame.top + frame.bottom));
  }

  @Override
  public Dimension minimumLayoutSize(Container window) {
    Insets frame = frame(window);
    return new Dimension(100 + frame.left + frame.right, 40 + frame.top + frame.bottom);
  }

  @Override
  public void layoutContainer(Container window) {
    Insets frame = frame(window);
    int width = Math.max(1, window.getWidth() - frame.left - frame.right);
    int height = Math.max(1, window.getHeight() - frame.top - frame.bottom);
    window.getComponent(0).setBounds(frame.left, frame.top, width, height);
    int top = frame.top + height + Margins.ROOM.bottom;
    for (Component below : controls(window)) {
      below.setBounds(frame.left, top, width, below.getPreferredSize().height);
      top += below.getHeight() + GAP;
    }
    // The axes follow the canvas, and resizing repaints only what it uncovers.
    window.repaint();
  }

  private static Insets frame(Container window) {
    Insets outer = window.getInsets();
    boolean layered =
        window.getComponent(0) instanceof EegCanvas canvas
            && AttributionLayer.on(canvas.getImage()).isPresent();
    int controls =
        controls(window).stream().mapToInt(below -> below.getPreferredSize().height + GAP).sum();
    return new Insets(
        outer.top + Margins.ROOM.top + GAP,
        outer.left + Margins.ROOM.left,
        outer.bottom + Margins.ROOM.bottom + controls,
        outer.right + Margins.ROOM.right + (layered ? Margins.BAR_ROOM : 0));
  }

  private static List<Component> controls(Container window) {
    return Stream.of(window.getComponents()).skip(1).filter(Component::isVisible).toList();
  }
}
