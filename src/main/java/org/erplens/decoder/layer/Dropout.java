package org.erplens.decoder.layer;

import ai.djl.ndarray.NDArray;
import org.erplens.util.Api;
import org.erplens.util.Internal;

/** In training, sets a share of the values to zero and scales up the rest. */
@Api
public record Dropout(double share) implements Layer {
  @Override
  @Internal
  public Operation build(Blueprint net) {
    net.exports(out -> {});
    if (share == 0) {
      return (input, run) -> input;
    }
    int layer = net.dropout(share);
    // So many of a network's values lie together, before those of the next network.
    long together =
        switch (net.order()) {
          case TRIAL_FIRST -> (long) net.maps() * net.samples();
          case MAP_LAST -> net.maps();
          case MAP_FIRST, TRIAL_LAST -> 0;
        };
    return (input, run) -> {
      Run.TrainingStep training = run.training();
      if (training == null) {
        return input;
      }
      NDArray mask = training.masks().of(layer, input.size() / run.networks());
      if (together > 0 && run.networks() > 1) {
        mask = mask.reshape(run.networks(), -1, together).swapAxes(0, 1);
      }
      return input.mul(mask.reshape(input.getShape()));
    };
  }
}
