package org.erplens.data;

import org.erplens.util.Api;

/** Hears how work is going, and can cancel it. Any thread may call any method. */
@Api
public interface Progress {
  /** Hears nothing and never cancels. */
  Progress NONE = new Progress() {};

  /** {@code done} of {@code total} parts of a task, such as "Training", are finished. */
  default void advance(String task, long done, long total) {}

  /** A fact worth knowing, such as a guess that was made. A whole sentence. */
  default void note(String message) {}

  /** Something that may make the result wrong or incomplete. A whole sentence. */
  default void warn(String message) {}

  /** One training pass of the named fit has ended. */
  default void passEnded(String fit, PassLoss loss) {}

  /** Whether the user wants the work stopped. */
  default boolean cancelled() {
    return false;
  }

  /** Throws {@link Cancelled} if the work is to stop. Long loops call it several times a second. */
  default void checkCancelled() {
    if (cancelled() || Thread.currentThread().isInterrupted()) {
      throw new Cancelled();
    }
  }
}
