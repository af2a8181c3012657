package org.erplens.imagej;

import ij.IJ;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
  private final Progress console = new ConsoleProgress(System.err);
  private final @Nullable ProgressWindow window;
  private final UnaryOperator<String> wording;
  private volatile boolean escaped;

  JobProgress(String title, UnaryOperator<String> wording) {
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
      Screen.log(wording.apply(message));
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

  @Override
  public void close() {
    if (window != null) {
      window.close();
    }
  }
}
