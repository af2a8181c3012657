package org.erplens.decoder.layer;

import ai.djl.ndarray.NDArray;
import org.erplens.decoder.engine.Convolution;
import org.erplens.decoder.engine.Ops;
import org.erplens.util.Api;
import org.erplens.util.Internal;

/**
 * A convolution over time across all maps, with a bias. Made by {@link #of} or {@link #spatial}.
 *
 * @param same whether zeros pad the input so that the output has one sample per stride
 * @param maxNorm the bound on each filter
 * @param l2 the factor of the squared kernel and bias in the loss
 */
@Api
public record Conv(
    int filters, int taps, int stride, boolean same, Start start, double maxNorm, double l2)
    implements Layer {
  /** How the weights start. */
  public enum Start {
    /** A Glorot-uniform kernel and a zero bias. */
    GLOROT,
    /** Both Glorot-uniform. */
    GLOROT_WITH_BIAS,
    /** Both normal, with a deviation of one over the fan-in. */
    CECOTTI
  }

  /** Unpadded, with stride 1. */
  public static Conv of(int filters, int taps) {
    return new Conv(filters, taps, 1, false, Start.GLOROT, Double.POSITIVE_INFINITY, 0);
  }

  /** Weighted sums of the maps at each time. */
  public static Conv spatial(int filters) {
    return of(filters, 1);
  }

  /** The same, moving by so many samples. */
  public Conv stride(int samples) {
    return new Conv(filters, taps, samples, same, start, maxNorm, l2);
  }

  /** The same, padded with zeros to one output per stride. */
  public Conv padded() {
    return new Conv(filters, taps, stride, true, start, maxNorm, l2);
  }

  /** The same, with other initial weights. */
  public Conv start(Start how) {
    return new Conv(filters, taps, stride, same, how, maxNorm, l2);
  }

  /** The same, with each filter's norm bounded after every step. */
  public Conv maxNorm(double bound) {
    return new Conv(filters, taps, stride, same, start, bound, l2);
  }

  /** The same, with this factor of its squared weights in the loss. */
  public Conv l2(double factor) {
    return new Conv(filters, taps, stride, same, start, maxNorm, factor);
  }

  @Override
  @Internal
  public Operation build(Blueprint net) {
    int maps = net.maps();
    // Turning the input would cost more than a few spatial filters do.
    boolean mapsLast = stride == 1 && (taps > 1 || filters > maps);
    net.expect(mapsLast ? Blueprint.Order.MAP_LAST : Blueprint.Order.TRIAL_FIRST);
    int padding =
        same ? Math.max(0, (net.samples() - 1) / stride * stride + taps - net.samples()) : 0;
    long fanIn = (long) maps * taps;
    Initializer kernelStart =
        start == Start.CECOTTI
            ? Initializer.normal(1.0 / fanIn)
            : Initializer.glorot(fanIn, (long) filters * taps);
    Initializer biasStart =
        switch (start) {
          case GLOROT -> Initializer.ZERO;
          case GLOROT_WITH_BIAS -> Initializer.glorot(filters, filters);
          case CECOTTI -> kernelStart;
        };
    String name = net.name("conv");
    Weight kernel =
        net.weight(name + ".kernel", kernelStart, maxNorm, l2, new long[] {filters, maps, taps});
    Weight bias =
        net.weight(name + ".bias", biasStart, Double.POSITIVE_INFINITY, l2, new long[] {filters});
    net.exports(out -> out.convolve(out.constant(kernel, kernel.shape()), 1, stride, padding));
    net.exports(out -> out.bias(bias));
    if (taps == 1) {
      net.offerSpatial(kernel);
    } else {
      net.offerTemporal(kernel);
    }
    boolean smoothed =
        net.spatialFilters().filter(first -> first.index() == kernel.index()).isPresent();
    if (smoothed) {
      net.allowSmoothing();
    }
    int windows = Math.floorDiv(net.samples() + padding - taps, stride) + 1;
    if (net.atInput() && taps > 1 && taps == stride && windows * taps == net.samples()) {
      return overWindows(net, windows, kernel, bias);
    }
    net.output(filters, windows, fanIn);
    return (input, run) -> {
      int timeAxis = mapsLast ? 1 : 2;
      NDArray padded = Ops.pad(input, timeAxis, padding / 2, padding - padding / 2);
      NDArray output =
          mapsLast
              ? Convolution.mapsLast(padded, run.get(kernel), run.get(bias), run.session())
              : Convolution.timeLast(padded, run.get(kernel), run.get(bias), stride);
      if (smoothed) {
        penalizeRoughness(output, timeAxis, run);
      }
      return output;
    };
  }

  /** An input that arrives as (window, map, tap) is convolved by one matrix product. */
  private Operation overWindows(Blueprint net, int windows, Weight kernel, Weight bias) {
    int samples = net.samples();
    int width = net.maps() * taps;
    net.arrange(windows * width, at -> at % width / taps * samples + at / width * taps + at % taps);
    net.output(filters, windows, width);
    return (input, run) ->
        run.linear(
                input
                    .reshape(-1, run.networks(), windows, width)
                    .swapAxes(1, 2)
                    .reshape(-1, (long) run.networks() * width),
                run.get(kernel).reshape(-1, width),
                run.get(bias))
            .reshape(input.size(0), windows, -1)
            .swapAxes(1, 2);
  }

  /** Manor and Geva's penalty: squared steps in time, summed per trial and averaged over trials. */
  private static void penalizeRoughness(NDArray output, int timeAxis, Run run) {
    Run.TrainingStep training = run.training();
    if (training != null && training.smoothness() > 0) {
      long samples = output.size(timeAxis);
      NDArray steps =
          Ops.slice(output, timeAxis, 1, samples).sub(Ops.slice(output, timeAxis, 0, samples - 1));
      run.penalize(steps.square().sum().mul(run.constant(training.smoothness() / output.size(0))));
    }
  }
}
