package org.erplens.study.options;

import org.erplens.runtime.Workers;
import org.scijava.plugin.Parameter;

/** How many cores a job uses. */
public final class ThreadsOption extends OptionGroup {
  @Parameter(
      label = "Threads",
      description = "How many jobs run at once; 0 is one per core. Results do not depend on it.",
      required = false,
      min = "0")
  private int threads;

  public ThreadsOption() {
    super("");
  }

  /** At least 1. */
  public int count() {
    return Workers.resolve(threads);
  }
}
