package org.erplens.runtime;

import java.io.PrintStream;
import java.util.HashSet;
import java.util.Set;
import org.erplens.data.Progress;

/** Progress as lines of text: each note and warning once, and a long task every few seconds. */
public final class ConsoleProgress implements Progress {
  private static final long PAUSE_NANOS = 3_000_000_000L;

  private final PrintStream out;
  private final TimeLeft timeLeft = new TimeLeft();
  private final Set<String> said = new HashSet<>();
  private long lastNanos = System.nanoTime();

  public ConsoleProgress(PrintStream out) {
    this.out = out;
  }

  /**
   * To standard error; but in Fiji to standard output, since its Console takes the other for
   * alarms.
   */
  public static ConsoleProgress usual() {
    boolean fiji =
        ConsoleProgress.class.getResource("/net/imagej/legacy/LegacyService.class") != null;
    return new ConsoleProgress(fiji ? System.out : System.err);
  }

  @Override
  public synchronized void advance(String task, long done, long total) {
    String line = timeLeft.describe(task, done, total);
    if (System.nanoTime() - lastNanos > PAUSE_NANOS) {
      lastNanos = System.nanoTime();
      out.println(line);
    }
  }

  @Override
  public synchronized void note(String message) {
    if (said.add(message)) {
      out.println(message);
    }
  }

  @Override
  public void warn(String message) {
    note("Warning: " + message);
  }
}
