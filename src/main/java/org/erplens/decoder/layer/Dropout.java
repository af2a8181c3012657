package org.erplens.decoder.layer;

import org.erplens.util.Api;
import org.erplens.util.Internal;

/** In training, sets a share of the values to zero and scales up the rest. */
@Api
public record Dropout(double share) implements Layer {
  @Override
  @Internal
  public Operation build(Blueprint net) {
    return (input, run) -> {
      Run.TrainingStep training = run.training();
      return training == null || share == 0
          ? input
          : input.mul(training.masks().next(share, input.size()).reshape(input.getShape()));
    };
  }
}
