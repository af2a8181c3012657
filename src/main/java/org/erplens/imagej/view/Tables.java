package org.erplens.imagej.view;

import ij.IJ;
import ij.WindowManager;
import ij.gui.GUI;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.Window;
import org.erplens.command.Outcome;
import org.erplens.data.Table;

/** Shows tables as ImageJ's Results tables. */
public final class Tables {
  private Tables() {}

  /**
   * Its name, but for a table with a row per trial, which shares the name Trials with the counts.
   */
  public static String title(Table table) {
    return table.name().equals("Trials") && !table.headings().contains("kept")
        ? "Trial by trial"
        : table.name();
  }

  /** Opens its window, or without a screen writes it to the Log. */
  public static void open(Table table, String title) {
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
    boolean fresh = WindowManager.getWindow(title) == null;
    results.show(title);
    Window window = WindowManager.getWindow(title);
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
