package org.erplens.figure;

import java.awt.Graphics2D;
import org.erplens.util.Api;

/** A picture of results that can be drawn at any scale, with or without a display. */
@Api
public interface Figure {
  /** A short name that is safe as a file name, such as {@code roc}. */
  String name();

  /** What the figure shows and how to read it. */
  String caption();

  /** The width in points. */
  int width();

  /** The height in points. */
  int height();

  /** Draws into the rectangle from the origin to the width and height. */
  void draw(Graphics2D graphics);
}
