package org.erplens.decoder.layer;

import ai.djl.ndarray.NDArray;
import org.erplens.util.Api;
import org.erplens.util.Internal;

/** One line of an architecture. */
@FunctionalInterface
@Api
public interface Layer {
  /** What a built layer computes. */
  @Internal
  @FunctionalInterface
  interface Operation {
    NDArray apply(NDArray input, Run run);
  }

  /** Declares the layer's weights, cost and output shape. */
  @Internal
  Operation build(Blueprint net);
}
