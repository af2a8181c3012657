package org.erplens.imagej.view;

import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.ImageWindow;
import ij.gui.Roi;
import ij.gui.RoiListener;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import net.miginfocom.swing.MigLayout;
import org.erplens.data.UserError;
import org.jspecify.annotations.Nullable;

/** A window that follows an image's selection and slider with their scalp map and curves. */
public final class Inspector implements RoiListener, ImageListener {
  private static final Map<ImagePlus, Inspector> OPEN = new ConcurrentHashMap<>();

  private final ImagePlus image;
  private final ToolFrame frame;
  private final FigureView view;
  private final JComboBox<String> trials = Screen.choices(List.of(Inspection.THIS_TRIAL));
  private @Nullable Inspection inspection;

  private Inspector(ImagePlus image) {
    this.image = image;
    view = new FigureView(980, AttributionLayer.on(image).isPresent() ? 490 : 260);
    frame = new ToolFrame("Inspector: " + image.getTitle(), this::stop);
    JPanel panel = new JPanel(new MigLayout("insets 10, fill", "[grow]"));
    panel.add(view, "grow, push, wrap");
    panel.add(Screen.label("Show"), "split");
    panel.add(trials, "width 160::260");
    panel.add(
        Screen.label("Bands: ± 1 standard error. Maps: mean over the shaded time."),
        "wmin 0, gapright push");
    panel.add(Screen.button("Save PNG...", () -> view.save("png")));
    panel.add(Screen.button("Save SVG...", () -> view.save("svg")));
    trials.addActionListener(event -> refresh());
    frame.fill(panel);
  }

  /** Opens the image's inspector, or brings it to the front. From any thread. */
  public static void open(ImagePlus image) {
    Screen.await(
        () -> {
          if (!OPEN.containsKey(image)) {
            new Inspector(image).start();
          }
          Objects.requireNonNull(OPEN.get(image)).frame.toFront();
        });
  }

  @Override
  public void roiModified(@Nullable ImagePlus changed, int what) {
    if (image.equals(changed)) {
      EventQueue.invokeLater(this::refresh);
    }
  }

  @Override
  public void imageUpdated(ImagePlus changed) {
    roiModified(changed, 0);
  }

  @Override
  public void imageOpened(ImagePlus other) {}

  @Override
  public void imageClosed(ImagePlus closed) {
    // ImageJ also calls an image closed when it only moves into another window.
    ImageWindow window = image.getWindow();
    if (image.equals(closed) && (window == null || window.isClosed())) {
      frame.close();
    }
  }

  private void start() {
    OPEN.put(image, this);
    Roi.addRoiListener(this);
    ImagePlus.addImageListener(this);
    Window window = image.getWindow();
    if (window != null) {
      int below = window.getY() + window.getHeight();
      boolean fits = below + frame.getHeight() <= GUI.getMaxWindowBounds(window).getMaxY();
      frame.setLocation(
          window.getX(),
          fits || window.getY() < frame.getHeight() ? below : window.getY() - frame.getHeight());
      Screen.keepWithin(frame);
    }
    frame.setVisible(true);
    refresh();
  }

  private void stop() {
    OPEN.remove(image, this);
    Roi.removeRoiListener(this);
    ImagePlus.removeImageListener(this);
  }

  private void refresh() {
    Roi selection = image.getRoi();
    Rectangle area =
        selection == null
            ? new Rectangle()
            : selection
                .getBounds()
                .intersection(new Rectangle(image.getWidth(), image.getHeight()));
    int slice = image.getCurrentSlice();
    String choice = String.valueOf(trials.getSelectedItem());
    view.show(
        () -> {
          Inspection current = current();
          if (area.isEmpty()) {
            throw UserError.of(
                "Nothing is selected.",
                "With ImageJ's rectangle tool, drag over a stretch of time and some rows of the image.");
          }
          return current.figure(area, slice, choice);
        });
  }

  // Only the view's one background thread comes here.
  private Inspection current() {
    Inspection known = inspection;
    if (known != null && known.isCurrent()) {
      return known;
    }
    Inspection fresh = new Inspection(image);
    inspection = fresh;
    List<String> choices = fresh.choices();
    EventQueue.invokeLater(
        () -> {
          Object before = known == null ? Inspection.ALL_CLASSES : trials.getSelectedItem();
          trials.removeAllItems();
          choices.forEach(trials::addItem);
          trials.setSelectedItem(before);
        });
    return fresh;
  }
}
