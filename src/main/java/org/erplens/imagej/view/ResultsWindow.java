package org.erplens.imagej.view;

import ij.IJ;
import ij.gui.GUI;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Font;
import java.awt.Point;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JList;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.ListSelectionModel;
import javax.swing.table.DefaultTableCellRenderer;
import net.miginfocom.swing.MigLayout;
import org.erplens.command.Outcome;
import org.erplens.data.Table;
import org.erplens.figure.Figure;
import org.erplens.figure.Figures;
import org.erplens.figure.chart.Theme;
import org.erplens.io.parse.FileNames;
import org.erplens.study.job.SavedResults;
import org.jspecify.annotations.Nullable;

/**
 * A command's results in one place: the findings first, and a list that leads to each figure, table
 * and stack.
 */
public final class ResultsWindow {
  /** A line of the list. A heading has nothing to show. */
  private record Item(String text, @Nullable Runnable show) {
    @Override
    public String toString() {
      return show == null ? text : "    " + text;
    }
  }

  private final ToolFrame frame;
  private final FigureView view = new FigureView(Theme.PAGE_WIDTH, 520);
  private final JScrollPane page = new JScrollPane();
  private final JTextArea caption = Screen.paragraph("", 3);
  private final JPanel buttons = new JPanel(new MigLayout("insets 0"));

  private ResultsWindow(
      String title,
      Outcome outcome,
      String findings,
      Map<String, Runnable> stacks,
      boolean findingsFirst) {
    frame = new ToolFrame(title, () -> {});
    List<Item> items =
        new ArrayList<>(
            List.of(
                new Item("Summary", null), new Item("Findings", () -> show(findings, outcome))));
    List<String> names = Figures.fileNames(outcome.figures());
    section(
        items,
        "Stacks",
        stacks.entrySet().stream()
            .map(stack -> new Item(stack.getKey(), () -> open(stack.getKey(), stack.getValue()))));
    section(
        items,
        "Tables",
        outcome.tables().stream()
            .map(table -> new Item(Titles.capitals(Tables.title(table)), () -> show(table))));
    int firstFigure = items.size() + 1;
    section(
        items,
        "Figures",
        IntStream.range(0, names.size())
            .mapToObj(
                index ->
                    new Item(
                        Titles.ofFigure(names.get(index)),
                        () -> show(outcome.figures().get(index)))));
    JList<Item> list = Screen.plain(new JList<>(items.toArray(Item[]::new)));
    DefaultListCellRenderer cell = Screen.plain(new DefaultListCellRenderer());
    list.setCellRenderer(
        (all, item, index, selected, focused) -> {
          cell.getListCellRendererComponent(all, item, index, selected && item.show != null, false);
          cell.setFont(all.getFont().deriveFont(item.show == null ? Font.BOLD : Font.PLAIN));
          return cell;
        });
    list.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    list.addListSelectionListener(
        event -> {
          if (!event.getValueIsAdjusting()) {
            Optional.ofNullable(list.getSelectedValue()).map(Item::show).ifPresent(Runnable::run);
          }
        });
    page.getVerticalScrollBar().setUnitIncrement(16);
    JPanel panel = new JPanel(new MigLayout("insets 10, fill", "[][grow]"));
    panel.add(new JScrollPane(list), "spany 2, growy, width 260!, height 100:100:");
    panel.add(
        page, "grow, push, width 300:" + (Theme.PAGE_WIDTH + 24) + ":, height 200:560:, wrap");
    panel.add(caption, "width 200:400:, growx, wrap");
    Path report = outcome.report();
    panel.add(
        report == null ? Screen.label("") : Screen.button("Open Report", () -> browse(report)));
    panel.add(buttons, "align right, height 28::");
    list.setSelectedIndex(findingsFirst || names.isEmpty() ? 1 : firstFigure);
    frame.fill(panel);
    GUI.centerOnImageJScreen(frame);
    frame.setVisible(true);
  }

  /**
   * Opens the window, from any thread.
   *
   * @param stacks by title, what opens each or brings it to the front
   * @param findingsFirst whether it starts on the summary, rather than on the first figure
   */
  public static void open(
      String title,
      Outcome outcome,
      String findings,
      Map<String, Runnable> stacks,
      boolean findingsFirst) {
    Screen.await(
        () -> new ResultsWindow(title, outcome, findings, stacks, findingsFirst).frame.toFront());
  }

  private static void section(List<Item> items, String heading, Stream<Item> members) {
    List<Item> all = members.toList();
    if (!all.isEmpty()) {
      items.add(new Item(heading, null));
      items.addAll(all);
    }
  }

  /**
   * As the report opens: the answer, the scores and the main figure, and then all that was said.
   */
  private void show(String findings, Outcome outcome) {
    List<String> lines = findings.strip().lines().toList();
    List<String> lead =
        Optional.ofNullable(outcome.report())
            .map(report -> new SavedResults(FileNames.folder(report)).headline())
            .orElse(List.of());
    JPanel panel = new JPanel(new MigLayout("insets 16 20 16 20, fillx, wrap", "[grow, fill]"));
    // Text must wrap at the width of the window, and not widen the page.
    String wrapped = "width 200:200:";
    for (String line : lead) {
      JTextArea text = Screen.paragraph(line, 0);
      text.setFont(
          text.getFont()
              .deriveFont(
                  panel.getComponentCount() == 0 ? Font.BOLD : Font.PLAIN,
                  panel.getComponentCount() < 2 ? 18f : 14f));
      panel.add(text, wrapped);
    }
    outcome.figures().stream()
        .min(Comparator.comparing(figure -> !figure.name().equals("overview")))
        .ifPresent(
            figure -> {
              FigureView picture =
                  new FigureView(figure.width() / 2, Math.min(420, figure.height()));
              panel.add(picture, "gaptop 8, gapbottom 8");
              picture.show(() -> figure);
            });
    JTextArea rest =
        Screen.paragraph(
            String.join(
                "\n\n",
                lines.stream()
                    .filter(line -> lead.stream().noneMatch(said -> said.startsWith(line)))
                    .toList()),
            0);
    rest.setFocusable(true);
    panel.add(rest, wrapped);
    fill(panel, "");
    EventQueue.invokeLater(() -> page.getViewport().setViewPosition(new Point()));
  }

  private void show(Figure figure) {
    // A tall figure scrolls, as it could not be read if it shrank further.
    view.setPreferredSize(new Dimension(figure.width() / 2, figure.height() * 3 / 4));
    fill(
        view,
        figure.caption(),
        Screen.button("Save PNG...", () -> view.save("png")),
        Screen.button("Save SVG...", () -> view.save("svg")));
    view.show(() -> figure);
  }

  private void show(Table table) {
    JTable grid =
        new JTable(
            table.rows().stream()
                .map(row -> row.stream().map(Table::display).toArray())
                .toArray(Object[][]::new),
            table.headings().toArray());
    grid.setDefaultEditor(Object.class, null);
    grid.setDefaultRenderer(Object.class, Screen.plain(new DefaultTableCellRenderer()));
    grid.setAutoResizeMode(JTable.AUTO_RESIZE_OFF);
    for (int column = 0; column < table.headings().size(); column++) {
      int at = column;
      int letters =
          Stream.concat(
                  Stream.of(table.headings().get(at)),
                  table.rows().stream().limit(200).map(row -> Table.display(row.get(at))))
              .mapToInt(String::length)
              .max()
              .orElse(0);
      grid.getColumnModel().getColumn(at).setPreferredWidth(Math.min(900, 20 + 8 * letters));
    }
    fill(
        grid,
        "",
        Screen.button("Open as a Results Table", () -> Tables.open(table, Tables.title(table))));
  }

  private void open(String title, Runnable opener) {
    Runnable inBackground =
        () ->
            new Latest("stack")
                .request(
                    progress -> {
                      opener.run();
                      return title + " is open in a window of its own.";
                    },
                    this::tell,
                    this::tell);
    fill(
        Screen.paragraph("", 0),
        "Opening " + title + "...",
        Screen.button("Show It Again", inBackground));
    inBackground.run();
  }

  private void tell(String message) {
    caption.setText(message);
  }

  private void fill(JComponent content, String words, JButton... actions) {
    page.setViewportView(content);
    caption.setText(words);
    buttons.removeAll();
    Stream.of(actions).forEach(buttons::add);
    buttons.revalidate();
    buttons.repaint();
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
