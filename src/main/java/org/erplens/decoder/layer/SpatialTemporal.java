package org.erplens.decoder.layer;

import org.erplens.util.Api;
import org.erplens.util.Internal;

/**
 * Spatial filters, each followed by a strided temporal kernel with "same" padding, and no bias. It
 * must be the first layer.
 *
 * @param depth how many spatial filters share each of the {@code kernels}
 * @param maxNorm the bound on each spatial filter
 */
@Api
public record SpatialTemporal(int kernels, int taps, int stride, int depth, double maxNorm)
    implements Layer {
  @Override
  @Internal
  public Operation build(Blueprint net) {
    Weight temporal = FilterPairs.temporal(net, kernels, taps);
    Weight spatial = FilterPairs.spatial(net, temporal, depth, maxNorm);
    net.output(net.maps(), (net.samples() + stride - 1) / stride, taps);
    net.exports(out -> out.depthwise(temporal, depth, stride, taps - 1));
    return (input, run) ->
        Banded.convolveShared(
            FilterPairs.mix(input, run.get(spatial), run),
            run.get(temporal),
            stride,
            run.session());
  }
}
