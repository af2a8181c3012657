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
    if (share == 0) {
      return (input, run) -> input;
    }
    int layer = net.dropout(share);
    boolean trialFirst = net.order() == Blueprint.Order.TRIAL_FIRST;
    return (input, run) -> {
      Run.TrainingStep training = run.training();
      if (training == null) {
        return input;
      }
      NDArray mask = training.masks().of(layer, input.size() / run.networks());
      if (trialFirst && run.networks() > 1) {
        mask = mask.reshape(run.networks(), input.size(0), -1).swapAxes(0, 1);
      }
      return input.mul(mask.reshape(input.getShape()));
    };
  }
}
