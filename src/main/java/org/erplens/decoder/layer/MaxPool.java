package org.erplens.decoder.layer;

import org.erplens.decoder.engine.Ops;
import org.erplens.util.Api;
import org.erplens.util.Internal;

/**
 * The largest value in each window of time.
 *
 * @param roundUp whether a last window that overhangs the end counts
 */
@Api
public record MaxPool(int size, int stride, boolean roundUp) implements Layer {
  /** Whole windows only. */
  public static MaxPool of(int size, int stride) {
    return new MaxPool(size, stride, false);
  }

  @Override
  @Internal
  public Operation build(Blueprint net) {
    net.expect(Blueprint.Order.MAP_LAST);
    net.markNonlinear();
    int windows = Math.floorDiv(net.samples() - size + (roundUp ? stride - 1 : 0), stride) + 1;
    int overhang = Math.max(0, (windows - 1) * stride + size - net.samples());
    net.output(net.maps(), windows, 0);
    net.exports(out -> out.pool("MaxPool", size, stride, overhang));
    return (input, run) -> Ops.maxPool(input, size, stride, roundUp);
  }
}
