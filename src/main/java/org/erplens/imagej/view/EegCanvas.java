package org.erplens.imagej.view;

import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.ImageRoi;
import ij.gui.Line;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.gui.TextRoi;
import ij.process.FloatPolygon;
import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.erplens.data.UserError;
import org.erplens.figure.chart.Theme;
import org.erplens.io.imageplus.EegStack;
import org.jspecify.annotations.Nullable;

/**
 * A canvas that always shows all rows at its full height, and zooms in time alone. With ImageJ's
 * square pixels, eight channels would be a thin stripe, or a recording a fraction of a second.
 */
@SuppressWarnings("serial") // Windows are never serialized.
final class EegCanvas extends ImageCanvas {
  private static final int LEAST_COLUMNS = 8;

  private final Rectangle lastView = new Rectangle();
  private volatile boolean decibels = true;
  private Supplier<@Nullable EegStack> content = () -> null;
  private @Nullable ScaleogramView view;

  EegCanvas(ImagePlus image) {
    super(image);
    setSize(800, 300);
  }

  /** Tells it what the image holds, so that it can draw scaleograms in their own way. */
  void follow(Supplier<@Nullable EegStack> current) {
    content = current;
  }

  /** Whether scaleograms are drawn in decibels against their usual power, or as the pixels are. */
  void showDecibels(boolean wanted) {
    decibels = wanted;
  }

  /** How it draws scaleograms, if the image holds any. */
  Optional<ScaleogramView> scaleograms() {
    EegStack known = content.get();
    if (known == null || !known.isScaleograms()) {
      return Optional.empty();
    } else if (view == null || !view.isOf(known, decibels)) {
      view = new ScaleogramView(known, decibels);
    }
    return Optional.of(view);
  }

  /** Shows these columns, or as nearly as the image allows. */
  void view(int first, int count) {
    int columns = Math.min(imageWidth, Math.max(LEAST_COLUMNS, count));
    srcRect =
        new Rectangle(Math.max(0, Math.min(first, imageWidth - columns)), 0, columns, imageHeight);
    magnification = (double) Math.max(1, dstWidth) / columns;
    repaint();
  }

  @Override
  public void setBounds(int x, int y, int width, int height) {
    super.setBounds(x, y, width, height);
    dstWidth = width;
    dstHeight = height;
    if (srcRect != null) {
      magnification = (double) Math.max(1, width) / srcRect.width;
    }
  }

  @Override
  public void setMagnification(double wanted) {
    // It follows from the columns in view and the window's width.
  }

  @Override
  public void zoomIn(int screenX, int screenY) {
    zoom(screenX, 0.5);
  }

  @Override
  public void zoomOut(int screenX, int screenY) {
    zoom(screenX, 2);
  }

  @Override
  public void unzoom() {
    view(0, imageWidth);
  }

  @Override
  public void zoom100Percent() {
    view(srcRect.x, dstWidth);
  }

  @Override
  public void fitToWindow() {
    unzoom();
  }

  @Override
  public int offScreenY(int screenY) {
    return (int) offScreenYD(screenY);
  }

  @Override
  public int offScreenY2(int screenY) {
    return (int) Math.round(offScreenYD(screenY));
  }

  @Override
  public double offScreenYD(int screenY) {
    return (double) screenY * imageHeight / Math.max(1, dstHeight);
  }

  @Override
  public int screenY(int y) {
    return screenYD(y);
  }

  @Override
  public int screenYD(double y) {
    return (int) Math.round(y * dstHeight / imageHeight);
  }

  /** ImageJ works out the changed area for square pixels, so all is painted instead. */
  @Override
  public void repaint(int x, int y, int width, int height) {
    repaint();
  }

  @Override
  public void paint(Graphics graphics) {
    srcRect.y = 0;
    srcRect.height = imageHeight;
    magnification = (double) Math.max(1, dstWidth) / srcRect.width;
    if (imageUpdated) {
      imageUpdated = false;
      imp.updateImage();
    }
    Image pixels = dstWidth > 0 && dstHeight > 0 ? picture() : null;
    if (pixels != null) {
      int width = pixels.getWidth(null);
      BufferedImage buffer = new BufferedImage(dstWidth, dstHeight, BufferedImage.TYPE_INT_RGB);
      Graphics2D onto = buffer.createGraphics();
      onto.drawImage(
          pixels,
          0,
          0,
          dstWidth,
          dstHeight,
          (int) ((long) srcRect.x * width / imageWidth),
          0,
          (int) ((long) (srcRect.x + srcRect.width) * width / imageWidth),
          pixels.getHeight(null),
          null);
      paintSelections(onto);
      onto.dispose();
      graphics.drawImage(buffer, 0, 0, null);
    }
    setPaintPending(false);
    if (!srcRect.equals(lastView) && getParent() != null) {
      lastView.setBounds(srcRect);
      getParent().repaint();
    }
  }

  private @Nullable Image picture() {
    try {
      return scaleograms()
          .<Image>map(own -> own.picture(imp, dstWidth, dstHeight))
          .orElseGet(imp::getImage);
    } catch (UserError beingEdited) {
      return imp.getImage();
    }
  }

  /** The parts of the overlay that lie in the slice and the columns in view. */
  List<Roi> partsInView() {
    return imp.getHideOverlay()
        ? List.of()
        : Marks.parts(imp).stream().filter(this::inView).toList();
  }

  /** The slice that a part of an overlay belongs to, or 0 for all. */
  static int sliceOf(Roi part, ImagePlus image) {
    if (image.getStackSize() == 1) {
      return 1;
    }
    return part.getZPosition() > 0 && part.getTPosition() > 0 && part.hasHyperStackPosition()
        ? image.getStackIndex(part.getCPosition(), part.getZPosition(), part.getTPosition())
        : part.hasHyperStackPosition() ? 0 : part.getPosition();
  }

  private boolean inView(Roi part) {
    int slice = sliceOf(part, imp);
    return (slice <= 0 || slice == imp.getCurrentSlice())
        && part.getXBase() <= srcRect.getMaxX()
        && part.getXBase() + part.getFloatWidth() + 1 >= srcRect.x;
  }

  private void zoom(int screenX, double factor) {
    int count = (int) Math.min(imageWidth, Math.ceil(srcRect.width * factor));
    view((int) Math.round(offScreenXD(screenX) - (double) screenX / dstWidth * count), count);
  }

  private void paintSelections(Graphics2D graphics) {
    List<Roi> parts = new ArrayList<>(partsInView());
    if (getShowAllList() != null) {
      Stream.of(getShowAllList().toArray()).filter(this::inView).forEach(parts::add);
    }
    // So many events would hide the signal; the margin still ticks them off.
    boolean crowded = parts.size() > dstWidth / 8;
    for (Roi part : parts) {
      if (part instanceof ImageRoi || part instanceof TextRoi) {
        part.setImage(imp);
        part.drawOverlay(graphics);
      } else if (!crowded || !Marks.isMark(part)) {
        graphics.setStroke(Theme.stroke(Marks.isMark(part) && part.getFloatWidth() < 1 ? 2 : 1));
        graphics.setColor(Objects.requireNonNullElse(part.getStrokeColor(), Roi.getColor()));
        graphics.draw(shape(part));
      }
    }
    Roi selection = imp.getRoi();
    if (selection != null) {
      Path2D outline = shape(selection);
      graphics.setColor(Color.BLACK);
      graphics.setStroke(Theme.stroke(3));
      graphics.draw(outline);
      graphics.setColor(Roi.getColor());
      graphics.setStroke(Theme.stroke(1));
      graphics.draw(outline);
      if (selection.getType() == Roi.RECTANGLE) {
        paintHandles(graphics, outline.getBounds());
      }
    }
  }

  private static void paintHandles(Graphics2D graphics, Rectangle box) {
    for (int handle = 0; handle < 9; handle++) {
      if (handle != 4) {
        Rectangle square =
            new Rectangle(
                box.x + handle % 3 * box.width / 2 - 3,
                box.y + handle / 3 * box.height / 2 - 3,
                5,
                5);
        graphics.setColor(Color.WHITE);
        graphics.fill(square);
        graphics.setColor(Color.BLACK);
        graphics.draw(square);
      }
    }
  }

  // Selections draw themselves with one magnification for both axes.
  private Path2D shape(Roi roi) {
    Path2D path = new Path2D.Double();
    if (roi instanceof ShapeRoi composite) {
      Stream.of(composite.getRois())
          .filter(part -> !(part instanceof ShapeRoi))
          .forEach(part -> path.append(shape(part), false));
      return path;
    }
    FloatPolygon points = roi instanceof Line line ? line.getFloatPoints() : roi.getFloatPolygon();
    double middle = roi.isArea() ? 0 : 0.5;
    for (int point = 0; point < points.npoints; point++) {
      int x = screenXD(points.xpoints[point] + middle);
      int y = screenYD(points.ypoints[point] + middle);
      if (roi instanceof PointRoi) {
        path.append(new Rectangle(x - 2, y - 2, 4, 4), false);
      } else if (point == 0) {
        path.moveTo(x, y);
      } else {
        path.lineTo(x, y);
      }
    }
    if (roi.isArea() && points.npoints > 0) {
      path.closePath();
    }
    return path;
  }
}
