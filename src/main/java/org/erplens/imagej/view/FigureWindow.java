package org.erplens.imagej.view;

import ij.IJ;
import ij.gui.GUI;
import java.awt.Dimension;
import java.nio.file.Path;
import java.util.List;
import javax.swing.JComboBox;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import net.miginfocom.swing.MigLayout;
import org.erplens.command.Outcome;
import org.erplens.figure.Figure;
import org.erplens.figure.Figures;
import org.erplens.figure.chart.Theme;

/** A command's figures, one at a time, with buttons to save them and to open its report. */
public final class FigureWindow {
  private final ToolFrame frame;
  private final FigureView view = new FigureView(Theme.PAGE_WIDTH, 520);
  private final JTextArea caption = Screen.paragraph("", 3);

  private FigureWindow(String title, Outcome outcome) {
    frame = new ToolFrame(title, () -> {});
    JPanel panel = new JPanel(new MigLayout("insets 10, fill", "[grow]"));
    List<Figure> figures = outcome.figures();
    if (figures.isEmpty()) {
      panel.add(Screen.paragraph(outcome.summary(), 6), "width 200:640:, grow, push, wrap");
    } else {
      JComboBox<String> names = Screen.choices(Figures.fileNames(figures));
      names.addActionListener(event -> show(figures.get(names.getSelectedIndex())));
      JScrollPane page = new JScrollPane(view);
      page.getVerticalScrollBar().setUnitIncrement(16);
      page.setPreferredSize(
          new Dimension(
              Math.min(
                      Theme.PAGE_WIDTH,
                      figures.stream().mapToInt(Figure::width).max().orElseThrow())
                  + 24,
              Math.min(560, figures.stream().mapToInt(Figure::height).max().orElseThrow())));
      panel.add(page, "grow, push, wrap");
      panel.add(caption, "width 200:400:, growx, wrap");
      panel.add(Screen.label("Figure"), "split");
      panel.add(names, "gapright push");
      panel.add(Screen.button("Save PNG...", () -> view.save("png")));
      panel.add(Screen.button("Save SVG...", () -> view.save("svg")));
      show(figures.get(0));
    }
    Path report = outcome.report();
    if (report != null) {
      panel.add(Screen.button("Open Report", () -> browse(report)), "align right");
    }
    frame.fill(panel);
    GUI.centerOnImageJScreen(frame);
    frame.setVisible(true);
  }

  public static void open(String title, Outcome outcome) {
    Screen.await(() -> new FigureWindow(title, outcome).frame.toFront());
  }

  private void show(Figure figure) {
    caption.setText(figure.caption());
    // A tall figure scrolls, as it could not be read if it shrank further.
    view.setPreferredSize(new Dimension(figure.width() / 2, figure.height() * 3 / 4));
    view.revalidate();
    view.show(() -> figure);
  }

  private void browse(Path report) {
    new Latest("browser")
        .request(
            progress -> {
              Browser.open(report);
              return "Opened the report.";
            },
            IJ::showStatus,
            refusal -> JOptionPane.showMessageDialog(frame, Screen.label(refusal)));
  }
}
