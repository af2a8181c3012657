package org.erplens.command;

import java.util.Objects;
import org.erplens.data.Progress;
import org.jspecify.annotations.Nullable;

/**
 * A command that turns its options into a plan, which checks them, and then hands the plan to the
 * library.
 */
public abstract class PlannedCommand<P> extends LensCommand {
  private @Nullable P plan;

  /** Reads no data, since a dialog calls it after every edit. */
  protected abstract P plan();

  protected abstract Outcome execute(P planned, Progress progress);

  @Override
  protected final Outcome execute(Progress progress) {
    // It is not kept, as it may hold on to the data.
    P planned = Objects.requireNonNull(plan);
    plan = null;
    return execute(planned, progress);
  }

  @Override
  protected final void validate() {
    plan = plan();
  }
}
