package org.erplens.decoder.layer;

import org.erplens.util.Api;
import org.erplens.util.Internal;

/** An unpadded, strided convolution over time with one kernel for each map, and no bias. */
@Api
public record Depthwise(int taps, int stride) implements Layer {
  @Override
  @Internal
  public Operation build(Blueprint net) {
    net.expect(Blueprint.Order.TRIAL_FIRST);
    int maps = net.maps();
    int samples = net.samples();
    int windows = Math.floorDiv(samples - taps, stride) + 1;
    Weight kernel =
        net.weight(
            net.name("conv") + ".kernel", Initializer.glorot((long) taps * maps, taps), maps, taps);
    net.offerTemporal(kernel);
    net.output(maps, windows, taps);
    net.exports(out -> out.depthwise(kernel, 1, stride, 0));
    return (input, run) ->
        input
            .swapAxes(0, 1)
            .batchMatMul(Banded.band(run.get(kernel), windows, stride, samples).swapAxes(1, 2))
            .swapAxes(0, 1);
  }
}
