package org.erplens.imagej.dialog;

import java.awt.EventQueue;
import java.awt.Font;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.swing.ButtonGroup;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JRadioButton;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.UIManager;
import net.miginfocom.swing.MigLayout;
import org.erplens.command.LensCommand;
import org.erplens.data.UserError;
import org.erplens.imagej.view.Latest;
import org.erplens.imagej.view.Screen;
import org.erplens.signal.events.ClassMap;
import org.erplens.study.options.InputOptions;
import org.erplens.study.prepare.ColumnValues;
import org.erplens.study.prepare.EventCounts;

/** Lists the input's events with their counts, and lets each be clicked into a class. */
final class EventsPanel {
  private static final List<String> USUAL_CLASSES = List.of("standard", "target", "distractor");
  private static final int MOST_EVENTS = 200;

  private final Field classes;
  private final Runnable resized;
  private final Consumer<List<ColumnValues.Column>> columns;
  private final JPanel panel = new JPanel(new MigLayout("insets 0, fillx, hidemode 3, wrap"));
  private final JTextArea state = Screen.paragraph("", 1);
  private final JPanel grid = new JPanel();
  private final JScrollPane scroller = new JScrollPane(grid);
  private final Latest reader = new Latest("events");
  private Map<String, Integer> counts = Map.of();
  private String shownText = "";

  /** Keeps the field of classes and the list in step, and passes on the columns that it reads. */
  EventsPanel(Field classes, Consumer<List<ColumnValues.Column>> columns, Runnable resized) {
    this.columns = columns;
    this.classes = classes;
    this.resized = resized;
    scroller.getVerticalScrollBar().setUnitIncrement(16);
    grid.setBackground(UIManager.getColor("TextField.background"));
    panel.add(scroller, "growx, wmin 60, hmax 170");
    panel.add(state, "growx, wmin 60");
    clear();
  }

  JComponent component() {
    return panel;
  }

  void clear() {
    reader.forget();
    columns.accept(List.of());
    show(Map.of(), "Choose an input to list its events here.");
  }

  /** Reads the events of the command that this makes, in the background. */
  void read(Supplier<LensCommand> command, UnaryOperator<String> reword) {
    columns.accept(List.of());
    show(Map.of(), "Reading the events...");
    reader.request(
        progress ->
            EventCounts.of(
                command.get().optionSet().group(InputOptions.class).orElseThrow().plan(),
                progress,
                sofar ->
                    EventQueue.invokeLater(
                        () -> {
                          if (!progress.cancelled() && sofar.sourcesRead() < sofar.sources()) {
                            show(sofar);
                          }
                        })),
        this::show,
        refusal -> show(Map.of(), reword.apply(refusal)));
  }

  void stop() {
    reader.forget();
  }

  /** Follows what was typed into the field. */
  void followText() {
    if (!classes.text().equals(shownText)) {
      fill();
    }
  }

  /** The classes after an event is moved into one of them, or with an empty name out of all. */
  static String assigned(String text, Set<String> events, String event, String name) {
    ClassMap before = parsed(text);
    List<ClassMap.ClassLabels> entries = new ArrayList<>();
    for (String one : columns(before)) {
      List<String> labels =
          new ArrayList<>(
              before.entries().stream()
                  .filter(entry -> entry.name().equals(one))
                  .flatMap(entry -> entry.labels().stream())
                  // Labels that this input lacks are left over from another.
                  .filter(
                      label -> events.stream().anyMatch(other -> ClassMap.matches(label, other)))
                  .filter(label -> !ClassMap.matches(label, event))
                  .toList());
      if (one.equals(name)) {
        labels.add(event);
      }
      if (!labels.isEmpty()) {
        entries.add(new ClassMap.ClassLabels(one, labels));
      }
    }
    return new ClassMap(entries).toString();
  }

  private void show(EventCounts found) {
    columns.accept(found.columns());
    String files =
        found.sourcesRead() < found.sources()
            ? "Counted in " + found.sourcesRead() + " of " + found.sources() + " files so far. "
            : "";
    show(
        found.counts(),
        found.counts().isEmpty() && files.isEmpty()
            ? "This input has no events."
            : files
                + (found.counts().size() > MOST_EVENTS
                    ? "Only " + MOST_EVENTS + " kinds are listed. "
                    : "")
                + "Click the events into classes, or type other names in the line above.");
  }

  private void show(Map<String, Integer> newCounts, String message) {
    boolean grown = newCounts.size() != counts.size() || !message.equals(state.getText());
    counts = newCounts;
    state.setText(message);
    fill();
    if (grown) {
      resized.run();
    }
  }

  private void fill() {
    shownText = classes.text();
    ClassMap map = parsed(shownText);
    List<String> names = Stream.concat(Stream.of(""), columns(map).stream()).toList();
    grid.removeAll();
    grid.setLayout(
        new MigLayout(
            "insets 3 6 3 6, gap 14 0, wrap " + (names.size() + 2), "[left][right][center]"));
    Stream.concat(Stream.of("Event", "Count", "unused"), names.stream().skip(1))
        .forEach(heading -> grid.add(heading(heading)));
    counts.keySet().stream()
        .limit(MOST_EVENTS)
        .forEach(event -> row(event, names, map.classOf(event).orElse("")));
    scroller.setVisible(!counts.isEmpty());
    grid.revalidate();
    grid.repaint();
  }

  static JLabel heading(String text) {
    JLabel label = Screen.label(text);
    label.setFont(label.getFont().deriveFont(Font.BOLD));
    return label;
  }

  private void row(String event, List<String> names, String chosen) {
    grid.add(Screen.label(event), "wmax 220");
    grid.add(Screen.label(String.valueOf(counts.get(event))));
    ButtonGroup group = new ButtonGroup();
    for (String name : names) {
      JRadioButton button = new JRadioButton("", !shownText.isEmpty() && name.equals(chosen));
      button.setOpaque(false);
      button
          .getAccessibleContext()
          .setAccessibleName(event + " as " + (name.isEmpty() ? "unused" : name));
      if (event.matches("(?s).*[,;=].*")) {
        button.setEnabled(false);
        button.setToolTipText(
            "A label with a comma, semicolon or equals sign cannot be put into a class.");
      }
      button.addActionListener(
          click -> classes.setText(assigned(classes.text(), counts.keySet(), event, name)));
      group.add(button);
      grid.add(button);
    }
  }

  /** The usual classes in their usual order, unless the text has names or an order of its own. */
  private static List<String> columns(ClassMap map) {
    List<String> own = map.names();
    return USUAL_CLASSES.stream().filter(own::contains).toList().equals(own)
        ? USUAL_CLASSES
        : Stream.concat(own.stream(), USUAL_CLASSES.stream())
            .distinct()
            .limit(Math.max(3, own.size() + 1))
            .toList();
  }

  private static ClassMap parsed(String text) {
    try {
      return ClassMap.parse(text);
    } catch (UserError halfTyped) {
      return ClassMap.AUTOMATIC;
    }
  }
}
