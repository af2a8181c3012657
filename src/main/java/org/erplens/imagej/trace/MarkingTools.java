package org.erplens.imagej.trace;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import org.erplens.data.ComponentRemoval;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.imagej.view.Latest;
import org.erplens.imagej.view.Screen;
import org.erplens.io.marks.Mark;
import org.erplens.io.marks.Marking;
import org.erplens.study.review.RejectedTrial;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * The tools of a trace window that has a file: editing, undo, the rejected trials and the
 * components.
 */
final class MarkingTools {
  private final TraceWindow window;
  private final TraceWindow.Editing marking;
  private final Latest finder = new Latest("rejected");
  private final Latest cleaner = new Latest("components");
  private final JCheckBox without = Screen.plain(new JCheckBox("Removed", true));
  private final JButton overrule = Screen.button("Overrule", this::overrule);

  /** Null until they are asked for, and again after an edit that may change them. */
  private @Nullable List<RejectedTrial> rejected;

  private int place = -1;
  private @Nullable Cleaned cleaned;

  private record Cleaned(List<Integer> numbers, double[] firstFilter, float[] samples) {}

  MarkingTools(TraceWindow window, TraceWindow.Editing marking, JComponent view, JPanel tools) {
    this.window = window;
    this.marking = marking;
    Editor editor = new Editor(view, window.state, this::edit);
    view.addMouseListener(editor);
    view.addMouseMotionListener(editor);
    tools.add(Screen.button("Undo", this::undo));
    window.bind("ctrl Z, meta Z", this::undo);
    boolean continuous = marking.file().described() instanceof Recording;
    if (continuous) {
      tools.add(Screen.button("◀", () -> step(-1)), "gapleft 16");
      tools.add(Screen.button("Next Rejected ▶", () -> step(1)));
      tools.add(overrule);
      tools.add(
          Screen.button("Components...", () -> ComponentWindow.open(marking, this::edit, window)),
          "gapleft 16");
      tools.add(without);
      window.bind("N", () -> step(1));
      window.bind("P", () -> step(-1));
      window.bind("O", this::overrule);
      without.addActionListener(event -> refresh());
    }
    without.setToolTipText("Untick it to see the EEG with the components that you have removed.");
    overrule.setEnabled(false);
    window.whenClosed(finder::forget);
    refresh();
    window.say(
        "Click a channel's name to mark it as bad. "
            + (continuous
                ? "Drag over the traces to mark a bad span, drag an event's label to move it, and right-click for more."
                : "Click a trial to drop it.")
            + " Marks are saved at once, beside the file.");
  }

  private void edit(Mark mark) {
    save(() -> marking.file().add(mark), Optional.of(mark));
  }

  private void undo() {
    save(marking.file()::undo, Optional.empty());
  }

  private void save(Runnable edit, Optional<Mark> mark) {
    try {
      edit.run();
    } catch (UserError refusal) {
      window.say(refusal.getMessage());
      JOptionPane.showMessageDialog(
          window.frame, Screen.label("Nothing was saved. See the message under the traces."));
      return;
    }
    marking.recorder().accept(mark);
    if (mark.filter(
            one -> one.action() == Mark.Action.KEEP_TRIAL || one.action() == Mark.Action.DROP_TRIAL)
        .isEmpty()) {
      finder.forget();
      rejected = null;
      overrule.setEnabled(false);
    }
    refresh();
    window.say(
        mark.map(one -> "Saved: " + one.action().id()).orElse("Undone")
            + ". The file has "
            + Text.count(marking.file().marks().size(), "mark")
            + ".");
  }

  /**
   * Shows the data as they are marked. Taking components out of a long recording is left to the
   * background.
   */
  private void refresh() {
    Signals data = marking.file().described();
    ComponentRemoval removal = Marking.components(marking.file().marks()).orElse(null);
    without.setVisible(removal != null);
    Cleaned known = cleaned;
    if (removal != null && without.isSelected() && data instanceof Recording recording) {
      if (known != null
          && known.numbers.equals(removal.numbers())
          && Arrays.equals(known.firstFilter, removal.filters()[0])) {
        data = recording.withSamples(known.samples, recording.channels());
      } else {
        cleaner.request(
            progress ->
                new Cleaned(
                    removal.numbers(), removal.filters()[0], removal.from(recording).samples()),
            done -> {
              cleaned = done;
              refresh();
            },
            window::say);
      }
    }
    Traces traces = new Traces(data, Optional.empty());
    window.change(() -> window.state.traces = traces);
  }

  private void step(int direction) {
    List<RejectedTrial> all = rejected;
    if (all == null) {
      window.say("Finding the trials that would be rejected...");
      finder.request(
          progress -> RejectedTrial.in(marking.file(), marking.plan(), progress),
          found -> {
            rejected = found;
            double now = window.state.first / window.state.traces.rateHz();
            place =
                (int) found.stream().filter(trial -> trial.onsetSeconds() < now).count()
                    - (direction > 0 ? 1 : 0);
            step(direction);
          },
          window::say);
    } else if (all.isEmpty()) {
      window.say(
          "No trial would be rejected. To try a threshold or FASTER, give it to Show Traces, under More options.");
    } else {
      place = Math.floorMod(place + direction, all.size());
      show(all);
    }
  }

  private void show(List<RejectedTrial> all) {
    RejectedTrial trial = all.get(place);
    Interval span = marking.plan().preprocessing().epoching().windowSeconds();
    double onset =
        trial.onsetSeconds() + marking.plan().preprocessing().cleaning().eventShiftSeconds();
    TraceState state = window.state;
    window.change(
        () -> {
          state.framed = new Interval(onset + span.from(), onset + span.to());
          state.scrollTo((int) (onset * state.traces.rateHz()) - state.count / 2);
        });
    overrule.setEnabled(true);
    window.say(
        "Rejected trial "
            + (place + 1)
            + " of "
            + all.size()
            + ": "
            + trial.label()
            + " at "
            + Text.fixed(trial.onsetSeconds(), 2)
            + " s, "
            + trial.reason()
            + ". "
            + (isKept(trial)
                ? "You have overruled this, so it is kept."
                : "It is dropped unless you overrule.")
            + " Keys: N next, P previous, O overrule.");
  }

  private void overrule() {
    List<RejectedTrial> all = rejected;
    if (all != null && overrule.isEnabled()) {
      RejectedTrial trial = all.get(place);
      edit(
          Mark.at(
              isKept(trial) ? Mark.Action.DROP_TRIAL : Mark.Action.KEEP_TRIAL,
              trial.onsetSeconds(),
              trial.label()));
      show(all);
    }
  }

  private boolean isKept(RejectedTrial trial) {
    return ((Recording) marking.file().described())
        .events().stream()
            .anyMatch(
                event ->
                    event.onsetSeconds() == trial.onsetSeconds()
                        && Event.KEEP.equals(event.columns().get(Event.REVIEW)));
  }
}
