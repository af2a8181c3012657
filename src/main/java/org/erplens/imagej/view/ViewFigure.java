package org.erplens.imagej.view;

import ij.ImagePlus;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import org.erplens.data.UserError;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.Theme;
import org.erplens.io.imageplus.EegStack;
import org.erplens.util.Text;

/** What an image's window shows, with its axes and colour bars, as a figure to save. */
public final class ViewFigure implements Figure {
  private static final int HEADING = 22;

  private final ImagePlus image;
  private final EegCanvas canvas;
  private final EegStack content;

  /** Refuses an image that has no window. */
  public ViewFigure(ImagePlus image) {
    this.image = image;
    content = EegStack.of(image);
    if (image.getWindow() == null) {
      throw UserError.of("It has no window, and so no view.", "Show it first, outside batch mode.");
    } else if (!(image.getCanvas() instanceof EegCanvas)) {
      Screen.await(() -> EegWindow.open(image, content));
    }
    canvas = (EegCanvas) image.getCanvas();
  }

  @Override
  public String name() {
    return Text.safeName(image.getShortTitle());
  }

  @Override
  public String caption() {
    return image.getTitle()
        + ": "
        + image.getStack().getShortSliceLabel(image.getCurrentSlice(), 80);
  }

  @Override
  public int width() {
    return Margins.ROOM.left
        + canvas.getWidth()
        + Margins.ROOM.right
        + (AttributionLayer.on(image).isPresent() ? Margins.BAR_ROOM : 0);
  }

  @Override
  public int height() {
    return HEADING + Margins.ROOM.top + canvas.getHeight() + Margins.ROOM.bottom;
  }

  @Override
  public void draw(Graphics2D graphics) {
    Screen.await(
        () -> {
          graphics.setColor(Color.WHITE);
          graphics.fillRect(0, 0, width(), height());
          graphics.setRenderingHint(
              RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
          Theme.text(
              graphics, caption(), Theme.TITLE, Theme.INK, Margins.ROOM.left, HEADING / 2.0, 0);
          Graphics2D inner = (Graphics2D) graphics.create();
          inner.translate(Margins.ROOM.left, HEADING + Margins.ROOM.top);
          canvas.paint(inner);
          inner.translate(-canvas.getX(), -canvas.getY());
          new Margins(inner, canvas, content).draw();
          inner.dispose();
        });
  }
}
