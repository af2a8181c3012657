package org.erplens.signal.repair;

import java.util.List;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Step;

/**
 * What cleaning found in one recording, as a value: the replaced channels, the reference and the
 * removed components. All of these mix channels, so they suit the recording after any filter.
 */
public final class FittedCleaning {
  private final List<String> inputs;
  private final List<Mixing> mixings;
  private final List<Step> steps;

  FittedCleaning(List<String> inputs, List<Mixing> mixings, List<Step> steps) {
    this.inputs = List.copyOf(inputs);
    this.mixings = List.copyOf(mixings);
    this.steps = List.copyOf(steps);
  }

  /** The names of the channels that it needs, in their order; none if it mixes nothing. */
  public List<String> inputs() {
    return mixings.isEmpty() ? List.of() : inputs;
  }

  /** Cleans a recording that has just the {@link #inputs}. */
  public Recording apply(Recording recording, Progress progress) {
    Recording cleaned = recording;
    for (Mixing mixing : mixings) {
      cleaned = mixing.apply(cleaned, progress);
    }
    for (Step step : steps) {
      cleaned = cleaned.withStep(step);
    }
    return cleaned;
  }
}
