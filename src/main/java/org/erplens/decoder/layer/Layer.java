package org.erplens.decoder.layer;

import ai.djl.ndarray.NDArray;

/** One line of an architecture. */
@FunctionalInterface
public interface Layer {
  /** What a built layer computes. */
  @FunctionalInterface
  interface Operation {
    NDArray apply(NDArray input, Run run);
  }

  /** Declares the layer's weights, cost and output shape. */
  Operation build(Blueprint net);
}
