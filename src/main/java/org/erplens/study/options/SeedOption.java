package org.erplens.study.options;

import org.scijava.plugin.Parameter;

/** The seed of everything random in a job. */
public final class SeedOption extends OptionGroup {
  @Parameter(label = "Seed", description = "The same seed gives the same result.", required = false)
  private long seed = 1;

  public SeedOption() {
    super("");
  }

  public long value() {
    return seed;
  }
}
