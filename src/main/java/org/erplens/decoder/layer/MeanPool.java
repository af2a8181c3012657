package org.erplens.decoder.layer;

import ai.djl.ndarray.NDArray;
import org.erplens.decoder.engine.Ops;
import org.erplens.util.Api;
import org.erplens.util.Internal;

/** The mean of each whole window of time, as a matrix product, which beats libtorch's pooling. */
@Api
public record MeanPool(int size, int stride) implements Layer {
  /** Windows that do not overlap. */
  public static MeanPool of(int size) {
    return new MeanPool(size, size);
  }

  @Override
  @Internal
  public Operation build(Blueprint net) {
    int maps = net.maps();
    int samples = net.samples();
    int windows = Math.floorDiv(samples - size, stride) + 1;
    net.output(maps, windows, 0);
    net.exports(out -> out.pool("AveragePool", size, stride, 0));
    if (net.order() == Blueprint.Order.TRIAL_LAST && size == stride) {
      return (input, run) -> {
        NDArray whole = Ops.slice(input, 1, 0, (long) windows * size);
        return whole
            .reshape(input.size(0), windows, size, -1)
            .sum(new int[] {2})
            .mul(run.constant(1.0 / size));
      };
    }
    boolean mapsLast = net.order() == Blueprint.Order.MAP_LAST;
    if (!mapsLast) {
      net.expect(Blueprint.Order.TRIAL_FIRST);
    }
    float[] shares = new float[samples * windows];
    for (int window = 0; window < windows; window++) {
      for (int time = window * stride; time < window * stride + size; time++) {
        shares[time * windows + window] = 1f / size;
      }
    }
    return (input, run) -> {
      NDArray means = run.session().table(shares, samples, windows);
      return mapsLast
          ? means.swapAxes(0, 1).broadcast(input.size(0), windows, samples).batchMatMul(input)
          : input.matMul(means);
    };
  }
}
