package org.erplens.imagej.view;

import ij.IJ;
import ij.gui.GUI;
import java.awt.Color;
import java.awt.EventQueue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.Timer;
import javax.swing.WindowConstants;
import net.miginfocom.swing.MigLayout;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Theme;
import org.erplens.runtime.TimeLeft;
import org.erplens.runtime.Workers;
import org.jspecify.annotations.Nullable;

/**
 * How far a command is, the time left, its learning curves as they grow, and Cancel. Workers only
 * leave notes here, which the event thread picks up a few times a second. Quick work never opens
 * it.
 */
public final class ProgressWindow implements Progress {
  private static final int MOST_FITS = 5;
  private static final int STEPS = 1000;

  private final String title;
  private final TimeLeft timeLeft = new TimeLeft();
  private final Map<String, List<PassLoss>> fits = new LinkedHashMap<>();
  private final Map<String, Color> colors = new HashMap<>();
  private final Timer timer = new Timer(250, event -> refresh());
  private volatile String status = "Working...";
  private volatile int step = -1;
  private volatile boolean newPasses;
  private volatile boolean cancelled;
  private volatile boolean closed;
  private @Nullable Parts parts;

  private record Parts(JDialog dialog, JLabel text, JProgressBar bar, FigureView curves) {}

  public ProgressWindow(String title) {
    this.title = title.replace("...", "");
    timer.setInitialDelay(700);
    timer.start();
  }

  @Override
  public synchronized void advance(String task, long done, long total) {
    status = timeLeft.describe(task, done, total);
    step = (int) (STEPS * done / Math.max(1, total));
  }

  @Override
  public synchronized void passEnded(String fit, PassLoss loss) {
    if (loss.pass() == 1) {
      fits.remove(fit);
    }
    fits.computeIfAbsent(fit, name -> new ArrayList<>()).add(loss);
    if (fits.size() > Math.max(MOST_FITS, Workers.resolve(0))) {
      fits.remove(fits.keySet().iterator().next());
    }
    newPasses = true;
  }

  @Override
  public boolean cancelled() {
    return cancelled;
  }

  /** Closes the window, from any thread. */
  public void close() {
    closed = true;
    timer.stop();
    EventQueue.invokeLater(
        () -> {
          if (parts != null) {
            parts.dialog().dispose();
          }
        });
  }

  private void refresh() {
    if (closed) {
      return;
    }
    Parts shown = parts == null ? build() : parts;
    parts = shown;
    shown.text().setText(cancelled ? "Stopping..." : status);
    shown.bar().setIndeterminate(step < 0);
    shown.bar().setValue(step);
    if (newPasses) {
      newPasses = false;
      if (!shown.curves().isVisible()) {
        shown.curves().setVisible(true);
        shown.dialog().pack();
        GUI.centerOnImageJScreen(shown.dialog());
      }
      shown.curves().show(this::curves);
    }
  }

  private Parts build() {
    JDialog dialog = new JDialog(IJ.getInstance(), title, false);
    dialog.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
    Parts made =
        new Parts(
            dialog, Screen.label(status), new JProgressBar(0, STEPS), new FigureView(560, 300));
    made.curves().setVisible(false);
    JPanel panel = new JPanel(new MigLayout("insets 12, fill, hidemode 3", "[grow][]"));
    panel.add(made.curves(), "span, grow, push, wrap");
    panel.add(made.text(), "span, width 200:440:, wrap");
    panel.add(made.bar(), "growx");
    panel.add(Screen.button("Cancel", () -> cancelled = true));
    Screen.onDismiss(dialog, () -> cancelled = true);
    dialog.setContentPane(panel);
    dialog.pack();
    GUI.centerOnImageJScreen(dialog);
    dialog.setVisible(true);
    return made;
  }

  private synchronized Figure curves() {
    LineChart chart = new LineChart("Pass", "Loss").size(560, 300).title("Training loss");
    for (Map.Entry<String, List<PassLoss>> fit : fits.entrySet()) {
      List<PassLoss> curve = fit.getValue();
      Color color = colors.computeIfAbsent(fit.getKey(), name -> Theme.color(colors.size()));
      double[] passes = curve.stream().mapToDouble(PassLoss::pass).toArray();
      chart.line(
          fit.getKey(), passes, curve.stream().mapToDouble(PassLoss::training).toArray(), color);
      if (!Double.isNaN(curve.get(0).validation())) {
        chart.dashed("", passes, curve.stream().mapToDouble(PassLoss::validation).toArray(), color);
        chart.title("Training loss, and validation loss (dashed)");
      }
    }
    return chart.figure("learning-curves", "The latest fits.");
  }
}
