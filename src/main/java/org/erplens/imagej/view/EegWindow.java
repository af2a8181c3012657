package org.erplens.imagej.view;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.ScrollbarWithLabel;
import ij.gui.StackWindow;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Insets;
import java.awt.Label;
import java.awt.LayoutManager;
import java.awt.Rectangle;
import java.awt.Scrollbar;
import java.awt.event.MouseWheelEvent;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.StringJoiner;
import org.erplens.data.FrequencyBand;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.imageplus.EegStack;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** An image window with axes and colour bars, whose status line speaks of channels and times. */
@SuppressWarnings("serial") // Windows are never serialized.
final class EegWindow extends StackWindow {
  private static final double OPENING_SECONDS = 10;

  // All are null while ImageJ's constructors, which show the window, are still at work.
  private volatile @Nullable EegStack content;
  private volatile @Nullable ImageControls controls;
  private volatile @Nullable Scrollbar position;

  private EegWindow(ImagePlus image) {
    super(image, new EegCanvas(image));
  }

  /** Shows the image, in place of any window that it has. */
  static void open(ImagePlus image, EegStack content) {
    EegWindow window = new EegWindow(image);
    window.setBackground(Color.WHITE);
    window.canvas().follow(window::current);
    if (content.isRecording()) {
      Scrollbar position = new Scrollbar(Scrollbar.HORIZONTAL);
      position.setFocusable(false);
      position.addAdjustmentListener(
          event -> window.canvas().view(event.getValue(), window.canvas().getSrcRect().width));
      window.add(position);
      window.position = position;
    }
    ImageControls controls = new ImageControls(image, content, window.canvas());
    controls.refresh();
    window.add(controls);
    window.controls = controls;
    if (image.getRoi() != null) {
      image.getRoi().setImage(image);
    }
    window.showAfresh(content);
    window.updateSliceSelector();
  }

  /** What the status bar says of a pixel. */
  static String describe(ImagePlus image, EegStack content, int x, int y) {
    double seconds = content.time().seconds(x);
    StringJoiner text = new StringJoiner(", ");
    text.add(content.channel(sliceOnShow(image, content), y).name());
    text.add(
        content.isRecording()
            ? Text.fixed(seconds, 3) + " s"
            : Text.fixed(1000 * seconds, 1) + " ms");
    if (content.isScaleograms()) {
      double hertz = content.frequencyHz(y);

      text.add(Text.fixed(hertz, 1) + " Hz (" + FrequencyBand.of(hertz).label() + ")");
    }
    text.add(brief(image.getProcessor().getPixelValue(x, y)) + " " + content.unit());
    AttributionLayer.parts(image)
        .filter(part -> EegCanvas.sliceOf(part, image) == image.getCurrentSlice())
        .map(part -> part.values(image.getWidth(), image.getHeight())[y * image.getWidth() + x])
        .filter(Float::isFinite)
        .forEach(value -> text.add("attribution " + brief(value)));
    return text.toString();
  }

  /** While slices are being deleted, ImageJ's current slice can lie beyond the last. */
  static int sliceOnShow(ImagePlus image, EegStack content) {
    return Math.min(image.getCurrentSlice(), content.slices());
  }

  /** The line above the image speaks of the slice on show. */
  @Override
  public void updateSliceSelector() {
    super.updateSliceSelector();
    repaint();
  }

  @Override
  public void setLayout(LayoutManager imageJs) {
    super.setLayout(new MarginLayout());
  }

  @Override
  public Insets getInsets() {
    return getInsets(false);
  }

  @Override
  public Rectangle getMaximumBounds() {
    return GUI.getMaxWindowBounds(this);
  }

  /** ImageJ calls this after a crop. */
  @Override
  public void updateImage(ImagePlus image) {
    content = null;
    super.updateImage(image);
    canvas().view(0, image.getWidth());
    Screen.keepWithin(this);
    // Later, since Crop moves the overlay only after this.
    EventQueue.invokeLater(this::repaint);
  }

  @Override
  public void mouseMoved(int x, int y) {
    EegStack known = current();
    if (known == null || x < 0 || y < 0 || x >= imp.getWidth() || y >= imp.getHeight()) {
      super.mouseMoved(x, y);
    } else if (!IJ.statusBarProtected()) {
      IJ.showStatus(describe(imp, known, x, y));
    }
  }

  @Override
  public synchronized void mouseWheelMoved(MouseWheelEvent event) {
    if (position == null || event.isControlDown() || event.isShiftDown()) {
      super.mouseWheelMoved(event);
    } else {
      Rectangle view = canvas().getSrcRect();
      canvas().view(view.x + event.getWheelRotation() * (view.width / 10 + 1), view.width);
    }
  }

  @Override
  public void paint(Graphics graphics) {
    drawInfo(graphics);
    ImageControls row = controls;
    EegStack known = current();
    if (row == null || known == null) {
      return;
    }
    nameSliders(known);
    if (row.refresh()) {
      invalidate();
      row.invalidate();
      validate();
    }
    Scrollbar bar = position;
    if (bar != null) {
      Rectangle view = canvas().getSrcRect();
      bar.setValues(view.x, view.width, 0, imp.getWidth());
      bar.setUnitIncrement(view.width / 10 + 1);
      bar.setBlockIncrement(view.width);
    }
    new Margins((Graphics2D) graphics, canvas(), known).draw();
  }

  /** ImageJ's sliders of a hyperstack say only "z" and "t". */
  private void nameSliders(EegStack known) {
    if (!known.isScaleograms()) {
      return;
    }
    int slice = sliceOnShow(imp, known);
    if (zSelector != null) {
      name(zSelector, known.channel(slice, 0).name());
    }
    if (tSelector != null) {
      name(
          tSelector,
          known.cells(slice).containsKey(TrialTable.ONSET)
              ? "Trial " + imp.getT()
              : known.cells(slice).getOrDefault(TrialTable.LABEL, ""));
    }
  }

  private static void name(ScrollbarWithLabel slider, String text) {
    if (((BorderLayout) slider.getLayout()).getLayoutComponent(BorderLayout.WEST)
        instanceof Label label) {
      if (!label.getText().equals(text)) {
        label.setText(text);
      }
      return;
    }
    slider.remove(((BorderLayout) slider.getLayout()).getLayoutComponent(BorderLayout.WEST));
    Label label = new Label(text);
    label.setPreferredSize(new Dimension(Margins.ROOM.left + 40, slider.getPreferredSize().height));
    slider.add(label, BorderLayout.WEST);
    slider.validate();
  }

  private void showAfresh(EegStack known) {
    content = known;
    pack();
    Screen.keepWithin(this);
    canvas()
        .view(
            0,
            known.isRecording() ? (int) (OPENING_SECONDS * known.time().rateHz()) : imp.getWidth());
    repaint();
  }

  /** What the image holds now, or null while it is being changed or if that cannot be known. */
  private @Nullable EegStack current() {
    ImagePlus image = imp;
    EegStack known = content;
    if (image == null || controls == null || image.getBitDepth() != 32) {
      return null;
    } else if (known != null && known.isCurrent()) {
      return known;
    } else if (image.isLocked()) {
      repaint(200);
      return null;
    }
    try {
      content = EegStack.of(image);
    } catch (UserError unknown) {
      content = null;
    }
    return content;
  }

  private EegCanvas canvas() {
    return (EegCanvas) ic;
  }

  private static String brief(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
