package org.erplens.imagej.trace;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import javax.swing.JComponent;
import javax.swing.JMenuItem;
import javax.swing.JOptionPane;
import javax.swing.JPopupMenu;
import javax.swing.SwingUtilities;
import org.erplens.data.BadSpans;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.data.Recording;
import org.erplens.figure.chart.Theme;
import org.erplens.imagej.view.Screen;
import org.erplens.io.marks.Mark;
import org.jspecify.annotations.Nullable;

/** Turns the mouse on a page of traces into marks. */
final class Editor extends MouseAdapter {
  private static final int NEAR_PIXELS = 5;

  private final JComponent view;
  private final TraceState state;
  private final Consumer<Mark> edit;
  private @Nullable Point pressed;

  Editor(JComponent view, TraceState state, Consumer<Mark> edit) {
    this.view = view;
    this.state = state;
    this.edit = edit;
  }

  @Override
  public void mousePressed(MouseEvent mouse) {
    view.requestFocusInWindow();
    pressed =
        SwingUtilities.isLeftMouseButton(mouse) && !mouse.isPopupTrigger()
            ? mouse.getPoint()
            : null;
    if (pressed == null
        && state.traces.data() instanceof Recording recording
        && mouse.getX() >= page().area().x) {
      menu(recording, mouse.getPoint()).show(view, mouse.getX(), mouse.getY());
    }
  }

  @Override
  public void mouseDragged(MouseEvent mouse) {
    state.framed = dragged(mouse).orElse(null);
    view.repaint();
  }

  @Override
  public void mouseReleased(MouseEvent mouse) {
    Point start = pressed;
    Optional<Interval> span = dragged(mouse);
    pressed = null;
    if (start == null) {
      return;
    } else if (start.x < page().area().x) {
      Channel channel = state.traces.data().channels().get(page().channelAt(start.y));
      edit.accept(Mark.channel(channel.name(), !channel.bad()));
    } else if (state.traces.data() instanceof Epochs epochs && page().area().contains(start)) {
      int trial = page().sampleAt(start.x) / state.step();
      List<String> review = epochs.table().columns().get(Event.REVIEW);
      edit.accept(
          Mark.at(
              review != null && review.get(trial).equals(Event.DROP)
                  ? Mark.Action.KEEP_TRIAL
                  : Mark.Action.DROP_TRIAL,
              trial,
              null));
    } else if (span.isPresent() && state.traces.data() instanceof Recording recording) {
      state.framed = null;
      if (start.y >= page().area().y) {
        edit.accept(
            new Mark(Mark.Action.BAD_SPAN, span.get().from(), span.get().to(), null, null, null));
      } else {
        // An event is held by its label, and moves as far as the mouse does.
        double shift = seconds(mouse.getX()) - seconds(start.x);
        eventAt(recording, start)
            .ifPresent(
                event ->
                    edit.accept(
                        new Mark(
                            Mark.Action.MOVE_EVENT,
                            event.onsetSeconds(),
                            event.onsetSeconds() + shift,
                            event.label(),
                            null,
                            null)));
      }
    }
    view.repaint();
  }

  private JPopupMenu menu(Recording recording, Point at) {
    JPopupMenu menu = new JPopupMenu();
    double seconds = seconds(at.x);
    eventAt(recording, at)
        .ifPresent(
            event -> {
              double onset = event.onsetSeconds();
              item(
                  menu,
                  "Rename " + event.label() + "...",
                  () ->
                      ask(event.label())
                          .ifPresent(
                              label ->
                                  edit.accept(
                                      new Mark(
                                          Mark.Action.RENAME_EVENT,
                                          onset,
                                          null,
                                          event.label(),
                                          label,
                                          null))));
              item(
                  menu,
                  "Delete " + event.label(),
                  () -> edit.accept(Mark.at(Mark.Action.DELETE_EVENT, onset, event.label())));
              item(
                  menu,
                  "Keep Its Trial",
                  () -> edit.accept(Mark.at(Mark.Action.KEEP_TRIAL, onset, event.label())));
              item(
                  menu,
                  "Drop Its Trial",
                  () -> edit.accept(Mark.at(Mark.Action.DROP_TRIAL, onset, event.label())));
            });
    item(
        menu,
        "Add an Event Here...",
        () ->
            ask("")
                .ifPresent(label -> edit.accept(Mark.at(Mark.Action.ADD_EVENT, seconds, label))));
    if (recording.events().stream()
        .anyMatch(
            span ->
                BadSpans.isBad(span)
                    && span.onsetSeconds() <= seconds
                    && seconds <= span.onsetSeconds() + span.durationSeconds())) {
      item(
          menu,
          "Clear This Bad Span",
          () -> edit.accept(Mark.at(Mark.Action.CLEAR_SPAN, seconds, null)));
    }
    return menu;
  }

  /** The event whose line is under a point, or above the traces whose label is. */
  private Optional<Event> eventAt(Recording recording, Point at) {
    ToDoubleFunction<Event> offset =
        event -> at.x - page().x(event.onsetSeconds() * recording.rateHz());
    return recording.events().stream()
        .filter(event -> !BadSpans.isBad(event) && offset.applyAsDouble(event) >= -NEAR_PIXELS)
        .filter(
            event ->
                offset.applyAsDouble(event)
                    <= NEAR_PIXELS
                        + (at.y < page().area().y ? Theme.width(event.label(), Theme.SMALL) : 0))
        .min(Comparator.comparingDouble(event -> Math.abs(offset.applyAsDouble(event))));
  }

  private Optional<Interval> dragged(MouseEvent mouse) {
    Point start = pressed;
    if (start == null
        || start.x < page().area().x
        || Math.abs(mouse.getX() - start.x) < NEAR_PIXELS
        || seconds(start.x) == seconds(mouse.getX())) {
      return Optional.empty();
    }
    return Optional.of(
        new Interval(
            seconds(Math.min(start.x, mouse.getX())), seconds(Math.max(start.x, mouse.getX()))));
  }

  private Optional<String> ask(String usual) {
    return Optional.ofNullable(JOptionPane.showInputDialog(view, "The event's label", usual))
        .map(String::strip)
        .filter(label -> !label.isEmpty());
  }

  private static void item(JPopupMenu menu, String text, Runnable action) {
    JMenuItem item = Screen.plain(new JMenuItem());
    item.setText(text);
    item.addActionListener(event -> action.run());
    menu.add(item);
  }

  private double seconds(int x) {
    Rectangle area = page().area();
    return page().sampleAt(Math.max(area.x, Math.min(x, area.x + area.width)))
        / state.traces.rateHz();
  }

  private TracePage page() {
    return new TracePage(state, view.getWidth(), view.getHeight());
  }
}
