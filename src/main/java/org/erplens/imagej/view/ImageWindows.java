package org.erplens.imagej.view;

import ij.Executer;
import ij.IJ;
import ij.ImageListener;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageWindow;
import ij.gui.StackWindow;
import ij.process.LUT;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntUnaryOperator;
import javax.swing.Timer;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.figure.chart.ColorMap;
import org.erplens.io.imageplus.EegStack;
import org.erplens.io.imageplus.StackWriter;
import org.erplens.signal.superlet.ScaleogramEdges;

/** Gives EEG images their own kind of window, also those that ImageJ opens or duplicates. */
public final class ImageWindows implements ImageListener {
  private static final AtomicBoolean WATCHING = new AtomicBoolean();
  private static final int SETTLE_MILLIS = 400;

  private final Set<ImagePlus> waiting = new LinkedHashSet<>();
  private final Set<ImagePlus> unknown = Collections.newSetFromMap(new WeakHashMap<>());
  private final Timer timer = new Timer(SETTLE_MILLIS, event -> adoptWaiting());

  private ImageWindows() {}

  /** From now on, moves each EEG image that turns up in a plain window into one with axes. */
  public static void watch() {
    if (WATCHING.getAndSet(true)) {
      return;
    }
    Executer.addCommandListener(new BuiltInCommands());
    if (Screen.isAttended()) {
      EventQueue.invokeLater(
          () -> {
            ImageWindows watcher = new ImageWindows();
            ImagePlus.addImageListener(watcher);
            OpenImages.all().forEach(watcher::imageOpened);
          });
    }
  }

  /** Colours, marks and shows an image that {@link StackWriter} made of these data. */
  public static void show(ImagePlus image, Signals data) {
    EegStack content = EegStack.of(image);
    if (AttributionLayer.on(image).isEmpty()) {
      colour(image);
    }
    Marks.putOn(image, content);
    if (data instanceof Scaleograms maps) {
      ScaleogramEdges.of(maps).ifPresent(dimmed -> Marks.putEdgesOn(image, dimmed));
    }
    if (Screen.showsWindows()) {
      EegWindow.open(image, content);
    } else {
      showPlainly(image);
    }
  }

  /** Shows an image as ImageJ does, or without a display makes it the current one. */
  static void showPlainly(ImagePlus image) {
    if (GraphicsEnvironment.isHeadless() && !IJ.isMacro()) {
      WindowManager.setTempCurrentImage(image);
    } else {
      image.show();
    }
  }

  @Override
  public void imageOpened(ImagePlus image) {
    ImageWindow window = image.getWindow();
    if (window != null && !(window instanceof EegWindow) && !unknown.contains(image)) {
      waiting.add(image);
      timer.restart();
    }
  }

  @Override
  public void imageUpdated(ImagePlus image) {
    imageOpened(image);
  }

  @Override
  public void imageClosed(ImagePlus image) {
    waiting.remove(image);
  }

  private void adoptWaiting() {
    // A macro or a filter that is at work on a window must not have it swapped meanwhile.
    if (IJ.isMacro() || waiting.stream().anyMatch(ImagePlus::isLocked)) {
      return;
    }
    timer.stop();
    List<ImagePlus> images = List.copyOf(waiting);
    waiting.clear();
    images.forEach(this::adopt);
  }

  private void adopt(ImagePlus image) {
    ImageWindow window = image.getWindow();
    if (window == null
        || (window.getClass() != ImageWindow.class && window.getClass() != StackWindow.class)) {
      return;
    }
    try {
      BuiltInCommands.mendProjection(image);
      SliceKeys.prune(image);
      EegStack content = EegStack.of(image);
      content.mend();
      if (image.getProcessor().isDefaultLut() && Marks.parts(image).isEmpty()) {
        colour(image);
      }
      Marks.putOn(image, content);
      EegWindow.open(image, content);
    } catch (UserError notEeg) {
      // It keeps its plain window; a command that is given it will say what is wrong.
      unknown.add(image);
    }
  }

  private static void colour(ImagePlus image) {
    double low = image.getDisplayRangeMin();
    double high = image.getDisplayRangeMax();
    ColorMap map = low < 0 ? ColorMap.DIVERGING : ColorMap.SEQUENTIAL;
    paint(image, level -> map.rgb(level / 255.0));
    image.setDisplayRange(low, high);
  }

  /** Sets the colour, as 0xRRGGBB, of each of an image's 256 levels. */
  static void paint(ImagePlus image, IntUnaryOperator rgb) {
    byte[][] parts = new byte[3][256];
    for (int level = 0; level < 256; level++) {
      for (int part = 0; part < 3; part++) {
        parts[part][level] = (byte) (rgb.applyAsInt(level) >> (16 - 8 * part));
      }
    }
    LUT table = new LUT(parts[0], parts[1], parts[2]);
    table.min = image.getDisplayRangeMin();
    table.max = image.getDisplayRangeMax();
    image.setLut(table);
    image.getStack().setColorModel(table);
  }
}
