package org.erplens.evaluate;

import java.util.Optional;

/** Keeps the results of finished folds. Any thread may call it. */
public interface FoldStore {
  /** Keeps nothing, so every fold is run, and its decoder stays in memory. */
  FoldStore NONE = new FoldStore() {};

  /** The job's result, if it was finished before. */
  default Optional<FoldResult> find(FoldJob job) {
    return Optional.empty();
  }

  /** Stores a result whole or not at all, and returns it as {@link #find} would. */
  default FoldResult keep(FoldJob job, FoldResult result) {
    return result;
  }
}
