package org.erplens.decoder.layer;

import ai.djl.ndarray.NDArray;
import org.erplens.data.Api;
import org.erplens.data.Internal;

/**
 * EEGNet's opening: temporal filters with "same" padding, batch normalization, and {@code depth}
 * spatial filters on each, none with a bias. It must be the first layer.
 *
 * <p>Both convolutions are linear and so commute. The channels are mixed first, and the temporal
 * one then runs on one row per spatial filter, not on every channel. The normalization between them
 * is kept exactly: see {@link LagMoments}.
 *
 * @param maxNorm the bound on each spatial filter
 */
@Api
public record TemporalSpatial(int filters, int taps, int depth, double maxNorm) implements Layer {
  @Override
  @Internal
  public Operation build(Blueprint net) {
    net.takesInput(Blueprint.Order.MAP_FIRST);
    int channels = net.maps();
    int samples = net.samples();
    int maps = filters * depth;
    Weight temporal =
        net.weight(
            net.name("conv") + ".kernel",
            Initializer.glorot(taps, (long) taps * filters),
            filters,
            taps);
    BatchNorm.Weights norm = BatchNorm.Weights.declare(net, filters);
    Weight spatial =
        net.weight(
            net.name("conv") + ".kernel",
            Initializer.glorot((long) channels * filters, (long) channels * depth),
            maxNorm,
            0,
            new long[] {maps, channels});
    net.offerSpatial(spatial);
    net.offerTemporal(temporal);
    net.cost((long) filters * channels * samples * taps);
    net.output(maps, samples, channels);
    net.reorder(Blueprint.Order.TRIAL_LAST);
    return (input, run) -> {
      NDArray mixed = mix(input, run.get(spatial));
      NDArray kernels = run.get(temporal);

      Statistics statistics = statistics(input, kernels, norm, run);
      NDArray gain =
          run.get(norm.gain())
              .div(statistics.variance().add(run.constant(BatchNorm.KERAS_EPSILON)).sqrt());
      NDArray shift = run.get(norm.bias()).sub(statistics.mean().mul(gain));
      NDArray offset =
          perMap(shift.expandDims(1), depth).mul(run.get(spatial).sum(new int[] {1}, true));
      return Banded.convolve(mixed, perMap(kernels.mul(gain.expandDims(1)), depth), 1)
          .add(offset.expandDims(2));
    };
  }

  private record Statistics(NDArray mean, NDArray variance) {}

  /** Those of each temporal filter's output: the batch's in training, else the running ones. */
  private Statistics statistics(NDArray input, NDArray kernels, BatchNorm.Weights norm, Run run) {
    Run.Teaching teaching = run.teaching();
    if (teaching == null) {
      return new Statistics(run.get(norm.mean()), run.get(norm.variance()));
    }
    LagMoments.Moments moments =
        teaching.moments().of(input, teaching.trials(), taps, run.session());
    NDArray mean = kernels.matMul(moments.mean()).reshape(filters);
    NDArray variance = kernels.matMul(moments.covariance()).mul(kernels).sum(new int[] {1});
    double unbiased = input.size() / Math.max(1.0, input.size() - 1.0);
    run.get(norm.mean()).muli(run.constant(0.9)).addi(mean.stopGradient().mul(run.constant(0.1)));
    run.get(norm.variance())
        .muli(run.constant(0.9))
        .addi(variance.stopGradient().mul(run.constant(0.1 * unbiased)));
    return new Statistics(mean, variance);
  }

  /**
   * Applies (map, channel) to (channel, trial, time), and views the result as (map, time, trial).
   */
  static NDArray mix(NDArray input, NDArray filters) {
    return filters
        .matMul(input.reshape(input.size(0), -1))
        .reshape(-1, input.size(1), input.size(2))
        .swapAxes(1, 2);
  }

  /** Repeats each temporal filter's row for each of its spatial filters. */
  static NDArray perMap(NDArray rows, int depth) {
    long width = rows.size(1);
    return depth == 1
        ? rows
        : rows.expandDims(1).broadcast(rows.size(0), depth, width).reshape(-1, width);
  }
}
