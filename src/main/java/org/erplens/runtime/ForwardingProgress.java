package org.erplens.runtime;

import java.util.function.UnaryOperator;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;

/** Passes everything on to another listener. Subclasses override what they want to change. */
public class ForwardingProgress implements Progress {
  private final Progress next;

  public ForwardingProgress(Progress next) {
    this.next = next;
  }

  /** A listener for one part of a larger task, which reports how far it is by itself. */
  public static Progress withoutAdvance(Progress next) {
    return new ForwardingProgress(next) {
      @Override
      public void advance(String task, long done, long total) {}
    };
  }

  /** A listener for work that repeats other work, which has said all that there is to say. */
  public static Progress silent(Progress next) {
    return new Progress() {
      @Override
      public boolean cancelled() {
        return next.cancelled();
      }
    };
  }

  @Override
  public void advance(String task, long done, long total) {
    next.advance(task, done, total);
  }

  @Override
  public void note(String message) {
    next.note(message);
  }

  @Override
  public void warn(String message) {
    next.warn(message);
  }

  @Override
  public void passEnded(String fit, PassLoss loss) {
    next.passEnded(fit, loss);
  }

  @Override
  public boolean cancelled() {
    return next.cancelled();
  }

  /** Passes all on, with other words in the notes and warnings. */
  public static Progress reworded(Progress next, UnaryOperator<String> wording) {
    return new ForwardingProgress(next) {
      @Override
      public void note(String message) {
        super.note(wording.apply(message));
      }

      @Override
      public void warn(String message) {
        super.warn(wording.apply(message));
      }
    };
  }
}
