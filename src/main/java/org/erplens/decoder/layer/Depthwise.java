package org.erplens.decoder.layer;

import org.erplens.decoder.engine.Ops;

/** An unpadded convolution over time with one kernel for each map, and no bias. */
public record Depthwise(int taps, int stride) implements Layer {
  @Override
  public Operation build(Blueprint net) {
    net.expect(Blueprint.Order.TRIAL_FIRST);
    int maps = net.maps();
    Weight kernel =
        net.weight(
            net.name("conv") + ".kernel",
            Initializer.glorot((long) taps * maps, taps),
            maps,
            1,
            taps);
    net.offerTemporal(kernel);
    net.output(maps, Math.floorDiv(net.samples() - taps, stride) + 1, taps);
    return (input, run) -> Ops.convolve(input, run.get(kernel), null, stride, maps);
  }
}
