package org.erplens.decoder.layer;

/** In training, sets a share of the values to zero and scales up the rest. */
public record Dropout(double share) implements Layer {
  @Override
  public Operation build(Blueprint net) {
    return (input, run) -> {
      Run.Teaching teaching = run.teaching();
      return teaching == null || share == 0
          ? input
          : input.mul(teaching.masks().next(share, input.size()).reshape(input.getShape()));
    };
  }
}
