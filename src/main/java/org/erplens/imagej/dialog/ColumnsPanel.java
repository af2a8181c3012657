package org.erplens.imagej.dialog;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.UIManager;
import net.miginfocom.swing.MigLayout;
import org.erplens.imagej.view.Screen;
import org.erplens.study.prepare.ColumnValues;
import org.erplens.util.Text;

/**
 * Lists the input's columns with their values, and lets each be ticked as a factor or covariate.
 */
final class ColumnsPanel {
  private final Field factors;
  private final Field covariates;
  private final Runnable resized;
  private final JPanel grid =
      new JPanel(new MigLayout("insets 3 6 3 6, gap 14 0, wrap 4", "[left][left][center][center]"));
  private final JScrollPane scroller = new JScrollPane(grid);
  private final JPanel panel = new JPanel(new MigLayout("insets 0, fillx"));
  private List<ColumnValues.Column> columns = List.of();
  private List<String> shownTexts = List.of();

  /** Keeps the two fields and the list in step. */
  ColumnsPanel(Field factors, Field covariates, Runnable resized) {
    this.factors = factors;
    this.covariates = covariates;
    this.resized = resized;
    scroller.getVerticalScrollBar().setUnitIncrement(16);
    grid.setBackground(UIManager.getColor("TextField.background"));
    panel.add(scroller, "growx, wmin 60, hmax 125");
    panel.setVisible(false);
  }

  JComponent component() {
    return panel;
  }

  void show(List<ColumnValues.Column> found) {
    boolean grown = found.size() != columns.size();
    columns = found;
    fill();
    if (grown) {
      resized.run();
    }
  }

  /** Follows what was typed into the fields. */
  void followText() {
    if (!shownTexts.equals(List.of(factors.text(), covariates.text()))) {
      fill();
    }
  }

  /** A list of columns with one put at its end, or taken out. */
  static String ticked(String text, String column, boolean wanted) {
    return Stream.concat(
            Text.split(text, ',').stream().filter(name -> !name.equalsIgnoreCase(column)),
            wanted ? Stream.of(column) : Stream.empty())
        .collect(Collectors.joining(","));
  }

  private void fill() {
    shownTexts = List.of(factors.text(), covariates.text());
    grid.removeAll();
    Stream.of("Column", "Values", "factor", "covariate")
        .forEach(heading -> grid.add(EventsPanel.heading(heading)));
    for (ColumnValues.Column column : columns) {
      grid.add(Screen.label(column.name()), "wmax 120");
      grid.add(
          Screen.label(
              String.join(", ", column.values().subList(0, Math.min(3, column.values().size())))
                  + (column.values().size() > 3 ? ", ..." : "")),
          "wmax 160");
      grid.add(box(column.name(), "factor", column.factor(), factors, covariates));
      grid.add(box(column.name(), "covariate", column.covariate(), covariates, factors));
    }
    panel.setVisible(!columns.isEmpty());
    grid.revalidate();
    grid.repaint();
  }

  private static JCheckBox box(
      String column, String role, boolean possible, Field field, Field other) {
    JCheckBox box =
        new JCheckBox(
            "", Text.split(field.text(), ',').stream().anyMatch(column::equalsIgnoreCase));
    box.setOpaque(false);
    box.setEnabled(box.isSelected() || (possible && !column.contains(",")));
    box.getAccessibleContext().setAccessibleName(column + " as " + role);
    box.addActionListener(
        click -> {
          field.setText(ticked(field.text(), column, box.isSelected()));
          other.setText(ticked(other.text(), column, false));
        });
    return box;
  }
}
