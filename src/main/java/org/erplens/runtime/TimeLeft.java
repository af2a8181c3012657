package org.erplens.runtime;

/** Estimates when a task will end, from how fast it has gone. Not for several threads at once. */
public final class TimeLeft {
  private String task = "";
  private long startNanos;
  private long startDone;

  /** Such as "Training: 40%, about 25 s left". */
  public String describe(String currentTask, long done, long total) {
    long now = System.nanoTime();
    if (!currentTask.equals(task) || done < startDone) {
      task = currentTask;
      startNanos = now;
      startDone = done;
    }
    String text = task + ": " + 100 * done / Math.max(1, total) + "%";
    double elapsedSeconds = (now - startNanos) / 1e9;
    // The first few parts include starting the engine, and would promise hours.
    boolean early = elapsedSeconds < 1 || (elapsedSeconds < 15 && 50 * (done - startDone) < total);
    if (done <= startDone || done >= total || early) {
      return text;
    }
    long seconds = (long) Math.ceil(elapsedSeconds * (total - done) / (done - startDone));
    return text
        + ", about "
        + (seconds < 120 ? seconds + " s" : Math.round(seconds / 60.0) + " min")
        + " left";
  }
}
