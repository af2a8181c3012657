package org.erplens.decoder.layer;

import org.erplens.data.Api;
import org.erplens.data.Internal;
import org.erplens.decoder.engine.Ops;

/** Zeros before and after each map. */
@Api
public record Pad(int before, int after) implements Layer {
  @Override
  @Internal
  public Operation build(Blueprint net) {
    net.expect(Blueprint.Order.TRIAL_FIRST);
    net.output(net.maps(), net.samples() + before + after, 0);
    return (input, run) -> Ops.pad(input, before, after);
  }
}
