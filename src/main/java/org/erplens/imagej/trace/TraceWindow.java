package org.erplens.imagej.trace;

import ij.gui.GUI;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollBar;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import net.miginfocom.swing.MigLayout;
import org.erplens.figure.Figure;
import org.erplens.imagej.view.FigureView;
import org.erplens.imagej.view.Screen;
import org.erplens.imagej.view.ToolFrame;
import org.erplens.io.marks.Mark;
import org.erplens.signal.Filtering;
import org.erplens.study.prepare.TrialPlan;
import org.erplens.study.review.MarkedFile;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** The window of traces: paging and gain for any data, and for a file the tools that mark it. */
public final class TraceWindow {
  private static final String KEYS =
      "← → scroll (Shift: a page)   ↑ ↓ channels   + − gain   Home End less or more time   Page Down, Page Up fewer or more channels";
  private static final List<Filtering> FILTERS =
      List.of(
          Filtering.NONE,
          Filtering.band(0, 30),
          Filtering.band(0.5, 20),
          Filtering.band(1, 40),
          Filtering.band(1, 0));

  /**
   * A file to mark.
   *
   * @param plan says which trials would be rejected
   * @param recorder hears each edit, and an empty one for an undo
   * @param asImage opens the file as an image
   */
  public record Editing(
      MarkedFile file, TrialPlan plan, Consumer<Optional<Mark>> recorder, Runnable asImage) {}

  final TraceState state;
  final ToolFrame frame;
  private final JComponent view;
  private final ViewControls controls;
  private final JScrollBar time = new JScrollBar(JScrollBar.HORIZONTAL);
  private final JScrollBar rows = new JScrollBar(JScrollBar.VERTICAL);
  private final JTextArea status = Screen.paragraph("", 2);
  private final List<Runnable> onClose = new ArrayList<>();
  private boolean following;

  private TraceWindow(String title, Traces traces, @Nullable Editing marking) {
    state = new TraceState(traces);
    frame = new ToolFrame("Traces: " + title, () -> onClose.forEach(Runnable::run));
    view =
        new JComponent() {
          private static final long serialVersionUID = 1L;

          @Override
          protected void paintComponent(Graphics graphics) {
            new TracePage(state, getWidth(), getHeight()).draw((Graphics2D) graphics);
          }
        };
    view.setPreferredSize(
        new Dimension(1100, Math.max(360, Math.min(660, 74 + 45 * state.channels))));
    view.setFocusable(true);
    view.addMouseWheelListener(wheel -> change(() -> state.page(wheel.getWheelRotation() / 10.0)));
    time.addAdjustmentListener(event -> follow(() -> state.scrollTo(event.getValue())));
    rows.addAdjustmentListener(
        event -> follow(() -> state.scrollChannels(event.getValue() - state.firstChannel)));
    JComboBox<String> filters = Screen.choices(FILTERS.stream().map(TraceWindow::words).toList());
    filters.addActionListener(
        event -> change(() -> state.filter = FILTERS.get(filters.getSelectedIndex())));
    JPanel viewing = new JPanel(new MigLayout("insets 0, nogrid"));
    controls = new ViewControls(this, view, viewing);
    viewing.add(Screen.label("Filter for display"));
    viewing.add(filters);
    JPanel tools = new JPanel(new MigLayout("insets 0, nogrid, hidemode 3"));

    if (marking == null) {
      say(
          "Marks are saved beside a file, and these data have none. To mark them, give their file to Show Traces.");
    } else {
      new MarkingTools(this, marking, view, tools);
      tools.add(Screen.button("Open as Image", marking.asImage()), "gapleft 16");
    }
    tools.add(Screen.button("Save PNG...", () -> FigureView.save(view, page(), "png")));
    tools.add(Screen.button("Save SVG...", () -> FigureView.save(view, page(), "svg")));
    Stream.of(viewing, tools)
        .flatMap(row -> Stream.of(row.getComponents()))
        .forEach(tool -> tool.setFocusable(tool instanceof JTextField));
    bindKeys();
    JPanel panel = new JPanel(new MigLayout("insets 8, fill", "[grow][]"));
    panel.add(viewing, "span, wmin 0, wrap");
    panel.add(tools, "span, wmin 0, wrap");
    panel.add(view, "grow, push");
    panel.add(rows, "growy, wrap");
    panel.add(time, "growx, wrap");
    panel.add(status, "span, growx, wmin 60, height 34!, wrap");
    panel.add(Screen.label(KEYS), "span, wmin 0");
    frame.fill(panel);
    change(() -> {});
    GUI.centerOnImageJScreen(frame);
    frame.setVisible(true);
    view.requestFocusInWindow();
  }

  /** Opens a window, from any thread. Without a file to mark, it only shows. */
  public static void open(String title, Traces traces, @Nullable Editing marking) {
    Screen.await(() -> new TraceWindow(title, traces, marking).frame.toFront());
  }

  /** Changes the state, and shows it. */
  void change(Runnable change) {
    change.run();
    following = true;
    time.setValues(state.first, state.count, 0, state.traces.length());
    time.setUnitIncrement(Math.max(state.step(), state.count / 4));
    time.setBlockIncrement(state.count);
    rows.setValues(state.firstChannel, state.channels, 0, state.traces.data().channels().size());
    following = false;
    controls.refresh();
    view.repaint();
  }

  void say(String text) {
    status.setText(text);
  }

  void whenClosed(Runnable action) {
    onClose.add(action);
  }

  /** Gives keys, named as Swing names them and separated by commas, an action. */
  void bind(String keys, Runnable action) {
    Text.split(keys, ',')
        .forEach(
            key ->
                view.registerKeyboardAction(
                    event -> change(action),
                    KeyStroke.getKeyStroke(key),
                    JComponent.WHEN_IN_FOCUSED_WINDOW));
  }

  private void bindKeys() {
    bind("RIGHT", () -> state.page(0.25));
    bind("LEFT", () -> state.page(-0.25));
    bind("shift RIGHT", () -> state.page(1));
    bind("shift LEFT", () -> state.page(-1));
    bind("DOWN", () -> state.scrollChannels(state.channels));
    bind("UP", () -> state.scrollChannels(-state.channels));
    bind("PAGE_UP", () -> state.showChannels(1 + state.channels / 4));
    bind("PAGE_DOWN", () -> state.showChannels(-1 - state.channels / 5));
    bind("END", () -> state.widen(true));
    bind("HOME", () -> state.widen(false));
    bind("typed +, typed =", () -> state.amplify(true));
    bind("typed -", () -> state.amplify(false));
  }

  private void follow(Runnable change) {
    if (!following) {
      change.run();
      view.repaint();
    }
  }

  private Figure page() {
    return new TracePage(state, view.getWidth(), view.getHeight());
  }

  private static String words(Filtering filter) {
    String low = Text.number(filter.highPassHz());
    String high = Text.number(filter.lowPassHz());
    return !filter.hasBand()
        ? "none"
        : filter.highPassHz() == 0
            ? "below " + high + " Hz"
            : filter.lowPassHz() == 0 ? "above " + low + " Hz" : low + " to " + high + " Hz";
  }
}
