package org.erplens.imagej.trace;

import ij.gui.GUI;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Insets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.swing.ButtonGroup;
import javax.swing.Icon;
import javax.swing.JCheckBox;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.JToggleButton;
import javax.swing.ScrollPaneConstants;
import javax.swing.SwingConstants;
import net.miginfocom.swing.MigLayout;
import org.erplens.data.ComponentRemoval;
import org.erplens.figure.Figure;
import org.erplens.figure.signal.ComponentFigure;
import org.erplens.imagej.view.FigureView;
import org.erplens.imagej.view.Latest;
import org.erplens.imagej.view.Screen;
import org.erplens.imagej.view.ToolFrame;
import org.erplens.io.marks.Mark;
import org.erplens.io.marks.Marking;
import org.erplens.signal.repair.ComponentGuess;
import org.erplens.signal.repair.IndependentComponents;
import org.erplens.study.review.MarkedFile;
import org.erplens.util.Text;

/**
 * Shows a recording's independent components as a grid of scalp maps, and lets the user choose
 * which go.
 */
final class ComponentWindow {
  private ComponentWindow() {}

  /** Decomposes in the background, and then opens. */
  static void open(TraceWindow.Editing marking, Consumer<Mark> edit, TraceWindow owner) {
    Latest worker = new Latest("ica");
    owner.whenClosed(worker::forget);
    owner.say("Finding the independent components...");
    worker.request(
        progress -> Found.of(marking.file().components(IndependentComponents.MOST, 0, progress)),
        found -> show(found, marking.file(), edit, owner),
        owner::say);
  }

  /** All that takes long to make. */
  private record Found(
      IndependentComponents all, List<Figure> maps, List<Optional<ComponentGuess>> guesses) {
    static Found of(IndependentComponents all) {
      return new Found(
          all,
          IntStream.range(0, all.count())
              .mapToObj(component -> ComponentFigure.thumbnail(all, component))
              .toList(),
          IntStream.range(0, all.count()).mapToObj(all::guess).toList());
    }
  }

  private static void show(Found found, MarkedFile file, Consumer<Mark> edit, TraceWindow owner) {
    IndependentComponents all = found.all;
    // Numbers from before a channel or span was marked would mean other components now.
    Optional<ComponentRemoval> before = Marking.components(file.marks());
    List<Integer> chosen =
        before
            .filter(
                removal ->
                    removal.numbers().stream().allMatch(number -> number <= all.count())
                        && Arrays.deepEquals(
                            removal.filters(), all.removal(removal.numbers()).filters()))
            .map(ComponentRemoval::numbers)
            .orElse(List.of());
    owner.say(
        before.isPresent() && chosen.isEmpty()
            ? "The components that are removed now came from another decomposition, as before other marks were made. A new choice replaces them."
            : "");
    ToolFrame frame = new ToolFrame("Components: " + file.source().name(), () -> {});
    owner.whenClosed(frame::close);
    FigureView view = new FigureView(720, 520);
    JTextArea reason = Screen.paragraph("", 2);
    JPanel grid = new JPanel(new MigLayout("insets 4, wrap 5, gap 2", "[center]", "[top]"));
    List<JCheckBox> boxes = new ArrayList<>();
    ButtonGroup group = new ButtonGroup();
    for (int index = 0; index < all.count(); index++) {
      JToggleButton look = mapButton(found, index, view, reason);
      group.add(look);
      boxes.add(Screen.plain(new JCheckBox("remove", chosen.contains(index + 1))));
      grid.add(look, "flowy, split 2");
      grid.add(boxes.get(index));
    }
    JScrollPane list =
        new JScrollPane(
            grid,
            ScrollPaneConstants.VERTICAL_SCROLLBAR_ALWAYS,
            ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
    list.getVerticalScrollBar().setUnitIncrement(24);
    JPanel panel = new JPanel(new MigLayout("insets 10, fill", "[][grow]"));
    panel.add(list, "spany 2, growy, height 200:640:, wmin pref");
    panel.add(reason, "growx, wmin 60, wrap");
    panel.add(view, "grow, push, wrap");
    panel.add(
        Screen.button(
            "Save the Choice",
            () -> {
              edit.accept(
                  Mark.removing(
                      all.removal(
                          IntStream.rangeClosed(1, boxes.size())
                              .filter(number -> boxes.get(number - 1).isSelected())
                              .boxed()
                              .toList())));
              frame.close();
            }));
    panel.add(
        Screen.label(
            "The suggestions are rules of thumb. Click a map, and look at the component before you remove it."),
        "wmin 0");
    frame.fill(panel);
    GUI.centerOnImageJScreen(frame);
    frame.setVisible(true);
    group.getElements().nextElement().doClick();
  }

  /** A component's map, which shows its details when it is clicked. */
  private static JToggleButton mapButton(
      Found found, int component, FigureView view, JTextArea reason) {
    Optional<ComponentGuess> guess = found.guesses.get(component);
    JToggleButton look =
        Screen.plain(
            new JToggleButton(
                guess.map(one -> one.kind() + "?").orElse(" "),
                new FigureIcon(found.maps.get(component))));
    look.setVerticalTextPosition(SwingConstants.BOTTOM);
    look.setHorizontalTextPosition(SwingConstants.CENTER);
    look.setMargin(new Insets(2, 2, 2, 2));
    look.addActionListener(
        event -> {
          view.show(() -> ComponentFigure.of(found.all, component));
          reason.setText(
              "Component "
                  + (component + 1)
                  + " makes up "
                  + Text.fixed(100 * found.all.share(component), 1)
                  + "% of the variance. "
                  + guess
                      .map(one -> "Suggestion: " + one.kind() + ". " + one.reason())
                      .orElse("No rule for artifacts fits it."));
        });
    return look;
  }

  /** Drawn at the screen's own scale, so that it is sharp at any. */
  private record FigureIcon(Figure figure) implements Icon {
    @Override
    public void paintIcon(Component on, Graphics graphics, int x, int y) {
      Graphics2D own = (Graphics2D) graphics.create(x, y, figure.width(), figure.height());
      figure.draw(own);
      own.dispose();
    }

    @Override
    public int getIconWidth() {
      return figure.width();
    }

    @Override
    public int getIconHeight() {
      return figure.height();
    }
  }
}
