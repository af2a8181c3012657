package org.erplens.decoder.layer;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import org.erplens.decoder.engine.Ops;

/**
 * Depthwise convolution with "same" padding as a product with banded matrices, which libtorch runs
 * several times faster than a long depthwise kernel.
 */
final class Banded {
  /** A band's cost grows with the square of its length, so longer signals are cut into tiles. */
  private static final int LONGEST = 256;

  private static final int TILE = 128;

  private Banded() {}

  /**
   * Correlates (map, time, trial) with one kernel per map, given as (map, tap), centred on the
   * first sample and on every {@code stride}-th after it.
   */
  static NDArray convolve(NDArray input, NDArray kernels, int stride) {
    int samples = (int) input.size(1);
    int taps = (int) kernels.size(1);
    int outputs = (samples + stride - 1) / stride;
    int tile = samples <= LONGEST ? outputs : Math.max(1, TILE / stride);
    NDArray band = band(kernels, tile, stride, tile * stride + taps - 1);
    NDList tiles = new NDList();
    for (int first = 0; first < outputs; first += tile) {
      int rows = Math.min(tile, outputs - first);
      int origin = first * stride - (taps - 1) / 2;
      int from = Math.max(0, origin);
      int to = Math.min(samples, origin + rows * stride + taps - 1);
      NDArray part = Ops.slice(Ops.slice(band, 1, 0, rows), 2, from - origin, to - origin);
      NDArray signals = Ops.slice(input, 1, from, to);
      // A stride leaves less to turn afterwards than the input's gradient would be before.
      tiles.add(stride == 1 ? part.batchMatMul(signals) : signals.swapAxes(1, 2).batchMatMul(part.swapAxes(1, 2)).swapAxes(1, 2));
    }
    return tiles.size() == 1 ? tiles.get(0) : NDArrays.concat(tiles, 1);
  }

  /**
   * (map, row, width), with the kernel in row r from column r × stride on. Equal rows, read again
   * in lengths that are one stride shorter, come out shifted.
   */
  static NDArray band(NDArray kernels, int rows, int stride, int width) {
    long maps = kernels.size(0);
    NDArray row = Ops.pad(kernels, 0, width + stride - (int) kernels.size(1));
    NDArray repeated = row.expandDims(1).broadcast(maps, rows, width + stride).reshape(maps, -1);
    return Ops.slice(repeated, 1, 0, (long) rows * width).reshape(maps, rows, width);
  }
}
