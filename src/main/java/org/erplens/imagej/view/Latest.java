package org.erplens.imagej.view;

import java.awt.EventQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.erplens.data.Progress;
import org.erplens.data.UserError;

/** Does slow work for a window in the background, where only the newest request matters. */
public final class Latest {
  private final ExecutorService thread;
  private final AtomicLong newest = new AtomicLong();

  public Latest(String name) {
    thread = Screen.background(name);
  }

  /**
   * Runs the work, and hands its result or its refusal to the event thread unless a newer request
   * has come. The work's progress listener says when that is so.
   */
  public <T> void request(Function<Progress, T> work, Consumer<T> done, Consumer<String> refused) {
    long ticket = newest.incrementAndGet();
    Progress progress =
        new Progress() {
          @Override
          public boolean cancelled() {
            return newest.get() != ticket;
          }
        };
    thread.execute(
        () -> {
          Runnable answer = answer(work, progress, done, refused);
          EventQueue.invokeLater(
              () -> {
                if (!progress.cancelled()) {
                  answer.run();
                }
              });
        });
  }

  /** Drops whatever is under way. */
  public void forget() {
    newest.incrementAndGet();
  }

  private static <T> Runnable answer(
      Function<Progress, T> work, Progress progress, Consumer<T> done, Consumer<String> refused) {
    try {
      progress.checkCancelled();
      T result = work.apply(progress);
      return () -> done.accept(result);
    } catch (UserError error) {
      return () -> refused.accept(error.getMessage());
    } catch (RuntimeException | LinkageError | OutOfMemoryError failure) {
      return () -> refused.accept("This could not be worked out (" + failure + ").");
    }
  }
}
