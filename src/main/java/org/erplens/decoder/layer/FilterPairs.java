package org.erplens.decoder.layer;

import ai.djl.ndarray.NDArray;

/** What the openings share in which each temporal kernel has {@code depth} spatial filters. */
final class FilterPairs {
  private FilterPairs() {}

  /** Takes the network's input, and declares the kernels as (kernel, tap). */
  static Weight temporal(Blueprint net, int kernels, int taps) {
    net.takesInput(Blueprint.Order.MAP_FIRST);
    return net.weight(
        net.name("conv") + ".kernel",
        Initializer.glorot(taps, (long) taps * kernels),
        kernels,
        taps);
  }

  /** Declares the spatial filters as (map, channel), and their output. */
  static Weight spatial(Blueprint net, Weight temporal, int depth, double maxNorm) {
    long channels = net.maps();
    int kernels = (int) temporal.shape()[0];
    int maps = kernels * depth;
    Weight spatial =
        net.weight(
            net.name("conv") + ".kernel",
            Initializer.glorot(channels * kernels, channels * depth),
            maxNorm,
            0,
            new long[] {maps, channels});
    net.offerSpatial(spatial);
    net.offerTemporal(temporal);
    net.exports(out -> out.mix(spatial));
    net.output(maps, net.samples(), channels);
    net.reorder(Blueprint.Order.TRIAL_LAST);
    return spatial;
  }

  /** Applies (map, channel) to (channel, trial, time). */
  static NDArray mix(NDArray input, NDArray filters, Run run) {
    return run.product(filters, input.reshape(input.size(0), -1))
        .reshape(-1, input.size(1), input.size(2));
  }

  /** Repeats each temporal kernel's row for each of its spatial filters. */
  static NDArray perMap(NDArray rows, int depth) {
    long width = rows.size(1);
    return depth == 1
        ? rows
        : rows.expandDims(1).broadcast(rows.size(0), depth, width).reshape(-1, width);
  }
}
