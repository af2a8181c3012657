package org.erplens.imagej.trace;

import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.SwingConstants;
import org.erplens.data.Epochs;
import org.erplens.imagej.view.Screen;
import org.erplens.util.Text;

/** The controls for gain, page length and time, which the keys move too. */
final class ViewControls {
  private final TraceWindow window;
  private final JLabel gain = Screen.label("");
  private final JLabel length = Screen.label("");

  ViewControls(TraceWindow window, JComponent view, JPanel row) {
    this.window = window;
    TraceState state = window.state;
    stepper(row, "Gain", gain, state::amplify);
    stepper(row, "Page", length, state::widen);
    boolean trials = state.traces.data() instanceof Epochs;
    JTextField place = new JTextField(6);
    place.addActionListener(
        event -> {
          double wanted = Text.parse(place.getText().replace(',', '.'));
          double sample = trials ? (wanted - 1) * state.step() : wanted * state.traces.rateHz();
          if (sample >= 0 && sample < state.traces.length()) {
            window.change(() -> state.scrollTo((int) Math.round(sample)));
            view.requestFocusInWindow();
          } else {
            window.say(
                trials
                    ? "Give a trial from 1 to " + state.traces.length() / state.step() + "."
                    : "Give a time from 0 to "
                        + Text.fixed(state.traces.length() / state.traces.rateHz(), 1)
                        + " s.");
          }
        });
    row.add(Screen.label(trials ? "Go to trial" : "Go to (s)"));
    row.add(place, "gapright 16");
  }

  void refresh() {
    TraceState state = window.state;
    gain.setText(Text.number(state.spacing) + " " + state.traces.data().unit());
    length.setText(
        state.traces.data() instanceof Epochs
            ? Text.count(state.count / state.step(), "trial")
            : Text.number(Math.round(100 * state.count / state.traces.rateHz()) / 100.0) + " s");
  }

  private void stepper(JPanel row, String name, JLabel value, Consumer<Boolean> more) {
    value.setHorizontalAlignment(SwingConstants.CENTER);
    row.add(Screen.label(name));
    row.add(Screen.button("−", () -> window.change(() -> more.accept(false))));
    row.add(value, "width 60::");
    row.add(Screen.button("+", () -> window.change(() -> more.accept(true))), "gapright 16");
  }
}
