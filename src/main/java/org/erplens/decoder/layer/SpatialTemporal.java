package org.erplens.decoder.layer;

import org.erplens.data.Api;
import org.erplens.data.Internal;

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
    net.takesInput(Blueprint.Order.MAP_FIRST);
    int channels = net.maps();
    int samples = net.samples();
    int maps = kernels * depth;
    Weight temporal =
        net.weight(
            net.name("conv") + ".kernel",
            Initializer.glorot(taps, (long) taps * kernels),
            kernels,
            taps);
    Weight spatial =
        net.weight(
            net.name("conv") + ".kernel",
            Initializer.glorot((long) channels * kernels, (long) channels * depth),
            maxNorm,
            0,
            new long[] {maps, channels});
    net.offerSpatial(spatial);
    net.offerTemporal(temporal);
    net.output(maps, samples, channels);
    net.output(maps, (samples + stride - 1) / stride, taps);
    net.reorder(Blueprint.Order.TRIAL_LAST);
    return (input, run) ->
        Banded.convolve(
            TemporalSpatial.mix(input, run.get(spatial)),
            TemporalSpatial.perMap(run.get(temporal), depth),
            stride);
  }
}
