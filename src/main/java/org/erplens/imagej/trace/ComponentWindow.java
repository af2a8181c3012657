package org.erplens.imagej.trace;

import ij.gui.GUI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.swing.ButtonGroup;
import javax.swing.JCheckBox;
import javax.swing.JPanel;
import javax.swing.JRadioButton;
import javax.swing.JScrollPane;
import net.miginfocom.swing.MigLayout;
import org.erplens.data.ComponentRemoval;
import org.erplens.figure.signal.ComponentFigure;
import org.erplens.imagej.view.FigureView;
import org.erplens.imagej.view.Latest;
import org.erplens.imagej.view.Screen;
import org.erplens.imagej.view.ToolFrame;
import org.erplens.io.marks.Mark;
import org.erplens.io.marks.Marking;
import org.erplens.signal.repair.IndependentComponents;
import org.erplens.study.review.MarkedFile;

/** Shows a recording's independent components one by one, and lets the user choose which go. */
final class ComponentWindow {
  private ComponentWindow() {}

  /** Decomposes in the background, and then opens. */
  static void open(TraceWindow.Editing marking, Consumer<Mark> edit, TraceWindow owner) {
    Latest worker = new Latest("ica");
    owner.whenClosed(worker::forget);
    owner.say("Finding the independent components...");
    worker.request(
        progress -> marking.file().components(0, progress),
        all -> show(all, marking.file(), edit, owner),
        owner::say);
  }

  private static void show(
      IndependentComponents all, MarkedFile file, Consumer<Mark> edit, TraceWindow owner) {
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
            ? "The components that are removed now came from before other marks were made. A new choice replaces them."
            : "");
    ToolFrame frame = new ToolFrame("Components: " + file.source().name(), () -> {});
    owner.whenClosed(frame::close);
    FigureView view = new FigureView(880, 620);
    JPanel list = new JPanel(new MigLayout("insets 4, wrap 2, gapy 0"));
    ButtonGroup group = new ButtonGroup();
    List<JCheckBox> boxes = new ArrayList<>();
    for (int number = 1; number <= all.count(); number++) {
      int component = number - 1;
      JRadioButton look = Screen.plain(new JRadioButton("Component " + number, number == 1));
      look.addActionListener(event -> view.show(() -> ComponentFigure.of(all, component)));
      group.add(look);
      boxes.add(Screen.plain(new JCheckBox("remove", chosen.contains(number))));
      list.add(look);
      list.add(boxes.get(component));
    }
    JPanel panel = new JPanel(new MigLayout("insets 10, fill", "[][grow]"));
    panel.add(new JScrollPane(list), "growy");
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
            "Blinks are frontal, single large waves. Muscle activity lies at the edge of the cap and is strong above 20 Hz."),
        "wmin 0");
    frame.fill(panel);
    GUI.centerOnImageJScreen(frame);
    frame.setVisible(true);
    view.show(() -> ComponentFigure.of(all, 0));
  }
}
