package org.erplens.decoder.layer;

import ai.djl.ndarray.NDArray;
import org.erplens.util.Api;
import org.erplens.util.Internal;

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
    Weight temporal = FilterPairs.temporal(net, filters, taps);
    net.cost((long) filters * net.maps() * net.samples() * taps);
    BatchNorm.Weights norm = BatchNorm.Weights.declare(net, filters);
    Weight spatial = FilterPairs.spatial(net, temporal, depth, maxNorm);
    net.exports(out -> out.depthwise(temporal, depth, 1, taps - 1));
    net.exports(out -> exportNormalization(out, norm, spatial));
    return (input, run) -> {
      NDArray mixed = FilterPairs.mix(input, run.get(spatial), run);
      NDArray kernels = run.get(temporal);

      Statistics statistics = statistics(input, kernels, norm, run);
      NDArray gain =
          run.get(norm.gain())
              .div(statistics.variance().add(run.constant(BatchNorm.KERAS_EPSILON)).sqrt());
      NDArray shift = run.get(norm.bias()).sub(statistics.mean().mul(gain));
      NDArray offset =
          FilterPairs.perMap(shift.expandDims(1), depth)
              .mul(run.get(spatial).sum(new int[] {1}, true));
      return Banded.convolveShared(mixed, kernels.mul(gain.expandDims(1)), 1, run.session())
          .add(offset.expandDims(2));
    };
  }

  /** Once the channels are mixed, each shift counts as often as its spatial filter's sum says. */
  private void exportNormalization(Export out, BatchNorm.Weights norm, Weight spatial) {
    int maps = filters * depth;
    int channels = spatial.size() / maps;
    float[][] each = new float[4][maps];
    for (int map = 0; map < maps; map++) {
      float sum = 0;
      for (int channel = 0; channel < channels; channel++) {
        sum += out.get(spatial)[map * channels + channel];
      }
      each[0][map] = out.get(norm.gain())[map / depth];
      each[1][map] = out.get(norm.bias())[map / depth] * sum;
      each[2][map] = out.get(norm.mean())[map / depth] * sum;
      each[3][map] = out.get(norm.variance())[map / depth];
    }
    out.normalize(BatchNorm.KERAS_EPSILON, each[0], each[1], each[2], each[3]);
  }

  private record Statistics(NDArray mean, NDArray variance) {}

  /** Those of each temporal filter's output: the batch's in training, else the running ones. */
  private Statistics statistics(NDArray input, NDArray kernels, BatchNorm.Weights norm, Run run) {
    Run.TrainingStep training = run.training();
    if (training == null) {
      return new Statistics(run.get(norm.mean()), run.get(norm.variance()));
    }
    LagMoments.Moments moments = training.moments().apply(input, taps);
    NDArray mean = run.product(kernels, moments.mean()).reshape(-1);
    NDArray variance = run.product(kernels, moments.covariance()).mul(kernels).sum(new int[] {1});
    double count = (double) input.size() / run.networks();
    double unbiased = count / Math.max(1, count - 1);
    run.get(norm.mean()).muli(run.constant(0.9)).addi(mean.stopGradient().mul(run.constant(0.1)));
    run.get(norm.variance())
        .muli(run.constant(0.9))
        .addi(variance.stopGradient().mul(run.constant(0.1 * unbiased)));
    return new Statistics(mean, variance);
  }
}
