package org.erplens.imagej.dialog;

import ij.io.OpenDialog;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.io.File;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JMenuItem;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import javax.swing.JTextField;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import net.miginfocom.swing.MigLayout;
import org.erplens.command.Style;
import org.erplens.figure.chart.Theme;
import org.erplens.imagej.view.Screen;
import org.erplens.runtime.Plugins;
import org.erplens.study.options.Option;
import org.erplens.study.recipe.Recipe;
import org.erplens.util.Text;

/** A line of text with its default in grey, and for a path a button that opens a file chooser. */
final class TextField implements Field {
  private final Option option;
  private final JPanel panel = new JPanel(new MigLayout("insets 0, fillx", "[grow][]"));
  private final JTextField line;
  private String fallback = "";

  TextField(Option option, Runnable changed) {
    this.option = option;
    line =
        new JTextField() {
          private static final long serialVersionUID = 1L;

          @Override
          protected void paintComponent(Graphics graphics) {
            super.paintComponent(graphics);
            if (getText().isEmpty()) {
              Graphics2D own = (Graphics2D) graphics;
              own.setRenderingHint(
                  RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
              own.setColor(Theme.translucent(getForeground(), 0.6));
              own.drawString(fallback, getInsets().left, getBaseline(getWidth(), getHeight()));
            }
          }
        };

    onEdit(line, changed);
    if (option.flag().equals("recipe")) {
      panel.add(line, "growx, wmin 60");
      panel.add(Screen.button("Choose...", this::offerRecipes), "width 96::");
    } else if (isPath(option)) {
      panel.add(line, "growx, wmin 60");
      panel.add(Screen.button("Browse...", this::browse), "width 96::");
    } else {
      panel.add(line, option.isNumber() ? "width 110!" : "span, growx, wmin 60");
    }
  }

  private static boolean isPath(Option option) {
    return Stream.of(Style.INPUTS, Style.OPEN, Style.SAVE, Style.FOLDER).anyMatch(option::has);
  }

  private static void onEdit(JTextField field, Runnable changed) {
    field
        .getDocument()
        .addDocumentListener(
            new DocumentListener() {
              @Override
              public void insertUpdate(DocumentEvent event) {
                changed.run();
              }

              @Override
              public void removeUpdate(DocumentEvent event) {
                changed.run();
              }

              @Override
              public void changedUpdate(DocumentEvent event) {}
            });
  }

  @Override
  public JComponent control() {
    return line;
  }

  @Override
  public JComponent component() {
    return panel;
  }

  @Override
  public String text() {
    return line.getText().strip();
  }

  @Override
  public void setText(String text) {
    if (!text.equals(text())) {
      line.setText(text);
    }
  }

  @Override
  public void setFallback(String text) {
    fallback = text;
    line.repaint();
  }

  /** A recipe is a name or a file, so it can be neither a list nor a path. */
  private void offerRecipes() {
    JPopupMenu menu = new JPopupMenu();
    for (Recipe recipe : Plugins.all(Recipe.class)) {
      JMenuItem item = Screen.plain(menu.add(Plugins.about(recipe).name()));
      item.setToolTipText(Plugins.about(recipe).description());
      item.addActionListener(event -> setText(item.getText()));
    }
    menu.addSeparator();
    Screen.plain(menu.add("From a file...")).addActionListener(event -> browse());
    menu.show(panel, panel.getWidth() - menu.getPreferredSize().width, panel.getHeight());
  }

  private void browse() {
    List<String> paths = Text.split(text(), Style.PATH_SEPARATOR);
    JFileChooser chooser =
        paths.isEmpty()
            ? new JFileChooser(OpenDialog.getLastDirectory())
            : new JFileChooser(new File(paths.get(0)).getAbsoluteFile().getParentFile());
    chooser.setDialogTitle(option.label());
    chooser.setMultiSelectionEnabled(option.has(Style.INPUTS));
    chooser.setFileSelectionMode(
        option.has(Style.FOLDER)
            ? JFileChooser.DIRECTORIES_ONLY
            : option.has(Style.INPUTS)
                ? JFileChooser.FILES_AND_DIRECTORIES
                : JFileChooser.FILES_ONLY);
    // Only a save dialog lets a new folder be made on every platform.
    boolean writes = option.has(Style.SAVE) || option.has(Style.FOLDER);
    if ((writes ? chooser.showSaveDialog(panel) : chooser.showOpenDialog(panel))
        == JFileChooser.APPROVE_OPTION) {
      File[] files =
          option.has(Style.INPUTS)
              ? chooser.getSelectedFiles()
              : new File[] {chooser.getSelectedFile()};
      setText(
          Stream.of(files)
              .map(File::getPath)
              .collect(Collectors.joining(String.valueOf(Style.PATH_SEPARATOR))));
      OpenDialog.setLastDirectory(chooser.getCurrentDirectory().getPath());
    }
  }
}
