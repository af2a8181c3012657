package org.erplens.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import ij.gui.GUI;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.erplens.command.Outcome;
import org.erplens.data.Attribution;
import org.erplens.data.Signals;
import org.erplens.data.Table;
import org.erplens.imagej.view.AttributionLayer;
import org.erplens.imagej.view.FigureWindow;
import org.erplens.imagej.view.ImageWindows;
import org.erplens.imagej.view.MatrixImage;
import org.erplens.imagej.view.Screen;
import org.erplens.io.imageplus.StackWriter;

/** Shows what a command made: images, Results tables, figures, and the summary in the Log. */
final class Outcomes {
  private Outcomes() {}

  /** {@code inputs} are the open images that the command read. */
  static void show(String label, Outcome outcome, Map<ImagePlus, Signals> inputs) {
    outcome.tables().forEach(Outcomes::show);
    if (!outcome.summary().isEmpty()) {
      Screen.log(outcome.summary());
    }
    Set<float[]> inUse = Collections.newSetFromMap(new IdentityHashMap<>());
    inputs.values().forEach(data -> inUse.addAll(data.planes()));
    // The first overlay's values also get a stack of their own, to be measured or saved.
    outcome.images().stream()
        .flatMap(shown -> Stream.ofNullable(shown.overlay()))
        .limit(1)
        .forEach(values -> show(new Outcome.Shown("Attributions", values, null), inputs, inUse));
    for (Outcome.Shown shown : outcome.images()) {
      show(shown, inputs, inUse);
    }
    outcome.stacks().forEach(MatrixImage::show);
    if (Screen.showsWindows() && (!outcome.figures().isEmpty() || outcome.report() != null)) {
      FigureWindow.open(label.replace("...", ""), outcome);
    }
  }

  private static void show(
      Outcome.Shown shown, Map<ImagePlus, Signals> inputs, Set<float[]> inUse) {
    Attribution overlay = shown.overlay();
    Optional<ImagePlus> explained =
        inputs.keySet().stream()
            .filter(open -> overlay != null && open.getProcessor() != null)
            .filter(
                open ->
                    shown.data().planes().equals(Objects.requireNonNull(inputs.get(open)).planes()))
            .findFirst();
    ImagePlus image = explained.orElseGet(() -> newImage(shown, inUse));
    if (overlay != null) {
      new AttributionLayer(overlay, shown.outlines()).putOn(image);
    }
    if (explained.isEmpty()) {
      ImageWindows.show(image, shown.data());
    }
  }

  private static ImagePlus newImage(Outcome.Shown shown, Set<float[]> inUse) {
    ImagePlus image = StackWriter.of(WindowManager.makeUniqueName(shown.title()), shown.data());
    ImageStack stack = image.getStack();
    // Editing one window must not change another.
    for (int slice = 1; slice <= stack.size(); slice++) {
      float[] pixels = (float[]) stack.getPixels(slice);
      if (!inUse.add(pixels)) {
        stack.setPixels(pixels.clone(), slice);
      }
    }
    image.getProcessor().setPixels(stack.getPixels(1));
    return image;
  }

  private static void show(Table table) {
    if (GraphicsEnvironment.isHeadless()) {
      Screen.log(Outcome.of("").withTable(table).toString());
      return;
    }
    ResultsTable results = new ResultsTable();
    results.setNaNEmptyCells(true);
    results.setPrecision(4);
    for (int row = 0; row < table.rows().size(); row++) {
      for (int column = 0; column < table.headings().size(); column++) {
        Object cell = table.rows().get(row).get(column);
        if (cell instanceof Number number) {
          results.setValue(table.headings().get(column), row, number.doubleValue());
        } else {
          // Tabs and line feeds would shift the window's cells.
          results.setValue(
              table.headings().get(column), row, cell.toString().replaceAll("\\s", " "));
        }
      }
    }
    boolean fresh = WindowManager.getWindow(table.name()) == null;
    results.show(table.name());
    Window window = WindowManager.getWindow(table.name());
    if (fresh && window != null) {
      // ImageJ centres every text window, so that the Log would hide all tables. Its own
      // window, which may stand at the top, must not hide their titles.
      int step = 30 * (WindowManager.getNonImageWindows().length % 8);
      Rectangle screen = GUI.getMaxWindowBounds(window);
      Window main = IJ.getInstance();
      window.setLocation(screen.x + step, screen.y + (main == null ? 0 : main.getHeight()) + step);
    }
  }
}
