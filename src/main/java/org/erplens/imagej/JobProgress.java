package org.erplens.imagej;

import ij.IJ;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;
import org.erplens.imagej.view.ProgressWindow;
import org.erplens.imagej.view.Screen;
import org.erplens.runtime.ConsoleProgress;
import org.jspecify.annotations.Nullable;

/**
 * Sends a command's messages to the Log, and its progress to a window or else to standard error.
 */
final class JobProgress implements Progress, AutoCloseable {
  private final Set<String> said = ConcurrentHashMap.newKeySet();
  private final Progress console = ConsoleProgress.usual();
  private final @Nullable ProgressWindow window;
  private final UnaryOperator<String> wording;
  private final boolean hold;
  private final List<String> held = new CopyOnWriteArrayList<>();
  private volatile boolean escaped;

  /** With {@code hold}, messages wait to be taken, and reach the Log only if nobody takes them. */
  JobProgress(String title, UnaryOperator<String> wording, boolean hold) {
    this.hold = hold;
    this.wording = wording;
    IJ.resetEscape();
    window = Screen.isAttended() ? new ProgressWindow(title) : null;
  }

  @Override
  public void advance(String task, long done, long total) {
    (window == null ? console : window).advance(task, done, total);
  }

  @Override
  public void note(String message) {
    if (said.add(message)) {
      (hold ? (Consumer<String>) held::add : (Consumer<String>) Screen::log)
          .accept(wording.apply(message));
    }
  }

  @Override
  public void warn(String message) {
    note("Warning: " + message);
  }

  @Override
  public void passEnded(String fit, PassLoss loss) {
    if (window != null) {
      window.passEnded(fit, loss);
    }
  }

  @Override
  public boolean cancelled() {
    // Kept, since the next command that anyone starts clears ImageJ's flag.
    if (IJ.escapePressed()) {
      escaped = true;
    }
    return escaped || (window != null && window.cancelled());
  }

  List<String> takeHeld() {
    List<String> taken = List.copyOf(held);
    held.clear();
    return taken;
  }

  @Override
  public void close() {
    takeHeld().forEach(Screen::log);
    if (window != null) {
      window.close();
    }
  }
}
