package org.erplens.signal;

import org.erplens.data.Interval;
import org.jspecify.annotations.Nullable;

/**
 * Which trials are dropped as artifacts.
 *
 * @param thresholdMicrovolts the largest size allowed on any EEG channel, or 0 for no limit
 * @param faster whether the outliers by FASTER's three measures are dropped
 * @param fasterWindowSeconds the stretch that FASTER judges, if not the trial's window
 */
public record Rejection(
    double thresholdMicrovolts, boolean faster, @Nullable Interval fasterWindowSeconds) {
  public static final Rejection NONE = new Rejection(0, false, null);
}
