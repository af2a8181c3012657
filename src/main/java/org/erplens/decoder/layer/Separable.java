package org.erplens.decoder.layer;

import org.erplens.util.Api;
import org.erplens.util.Internal;

/** EEGNet's separable convolution: depthwise with "same" padding, then pointwise, with no bias. */
@Api
public record Separable(int filters, int taps) implements Layer {
  @Override
  @Internal
  public Operation build(Blueprint net) {
    net.expect(Blueprint.Order.TRIAL_LAST);
    int maps = net.maps();
    int samples = net.samples();
    Weight depthwise =
        net.weight(
            net.name("conv") + ".kernel", Initializer.glorot((long) taps * maps, taps), maps, taps);
    Weight pointwise =
        net.weight(net.name("conv") + ".kernel", Initializer.glorot(maps, filters), filters, maps);
    net.output(maps, samples, taps);
    net.output(filters, samples, maps);
    net.exports(out -> out.depthwise(depthwise, 1, 1, taps - 1));
    net.exports(out -> out.mix(pointwise));
    return (input, run) ->
        run.product(
                run.get(pointwise),
                Banded.convolve(input, run.get(depthwise), 1, run.session())
                    .reshape(input.size(0), -1))
            .reshape(-1, samples, input.size(2));
  }
}
