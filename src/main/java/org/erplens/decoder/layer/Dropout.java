package org.erplens.decoder.layer;

import org.erplens.data.Api;
import org.erplens.data.Internal;

/** In training, sets a share of the values to zero and scales up the rest. */
@Api
public record Dropout(double share) implements Layer {
  @Override
  @Internal
  public Operation build(Blueprint net) {
    return (input, run) -> {
      Run.Teaching teaching = run.teaching();
      return teaching == null || share == 0
          ? input
          : input.mul(teaching.masks().next(share, input.size()).reshape(input.getShape()));
    };
  }
}
