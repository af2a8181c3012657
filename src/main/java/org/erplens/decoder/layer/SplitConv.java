package org.erplens.decoder.layer;

import ai.djl.ndarray.NDArray;
import org.erplens.decoder.engine.Convolution;
import org.erplens.util.Api;
import org.erplens.util.Internal;

/**
 * The opening of the Deep and Shallow nets: unpadded temporal filters with a bias on each channel,
 * then as many spatial filters over all of their outputs. Nothing lies between the two, so they are
 * multiplied out into one kernel and run as one convolution.
 *
 * @param maxNorm the bound on each filter of both
 */
@Api
public record SplitConv(int filters, int taps, boolean spatialBias, double maxNorm)
    implements Layer {
  @Override
  @Internal
  public Operation build(Blueprint net) {
    net.expect(Blueprint.Order.MAP_LAST);
    int channels = net.maps();
    long fan = (long) filters * channels;
    String first = net.name("conv");
    Weight temporal =
        net.weight(
            first + ".kernel",
            Initializer.glorot(taps, (long) taps * filters),
            maxNorm,
            0,
            new long[] {filters, taps});
    Weight temporalBias = net.weight(first + ".bias", Initializer.ZERO, filters);
    String second = net.name("conv");
    Weight spatial =
        net.weight(
            second + ".kernel",
            Initializer.glorot(fan, fan),
            maxNorm,
            0,
            new long[] {filters, filters, channels});
    Weight bias = spatialBias ? net.weight(second + ".bias", Initializer.ZERO, filters) : null;
    net.offerTemporal(temporal);
    int samples = net.samples();
    net.exports(
        out ->
            out.graph()
                .reshape(1, channels, samples)
                .then(
                    "Conv",
                    out.constant(temporal, filters, 1, 1, taps),
                    out.constant(temporalBias, filters))
                .then("Conv", out.constant(spatial, filters, filters, channels, 1))
                .reshape(filters, samples - taps + 1));
    if (bias != null) {
      net.exports(out -> out.bias(bias));
    }
    net.output(filters, net.samples() - taps + 1, (long) channels * taps + fan);
    return (input, run) -> {
      NDArray kernel =
          run.product(run.get(spatial).swapAxes(1, 2).reshape(-1, filters), run.get(temporal))
              .reshape(-1, channels, taps);
      NDArray offset =
          run.product(run.get(spatial).sum(new int[] {2}), run.get(temporalBias).expandDims(1))
              .reshape(-1);
      return Convolution.mapsLast(
          input, kernel, bias == null ? offset : offset.add(run.get(bias)), run.session());
    };
  }
}
