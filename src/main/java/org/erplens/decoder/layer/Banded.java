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

  /** Correlates (map, time, trial) with one kernel per map, given as (map, tap). */
  static NDArray convolve(NDArray input, NDArray kernels) {
    int samples = (int) input.size(1);
    int taps = (int) kernels.size(1);
    int before = (taps - 1) / 2;
    int tile = samples <= LONGEST ? samples : TILE;
    NDArray band = band(kernels, tile);
    NDList tiles = new NDList();
    for (int start = 0; start < samples; start += tile) {
      int length = Math.min(tile, samples - start);
      int from = Math.max(0, start - before);
      int to = Math.min(samples, start + length + taps - 1 - before);
      NDArray rows = length == tile ? band : Ops.slice(band, 1, 0, length);
      NDArray part = to - from == samples ? input : Ops.slice(input, 1, from, to);
      tiles.add(Ops.slice(rows, 2, from - start + before, to - start + before).batchMatMul(part));
    }
    return tiles.size() == 1 ? tiles.get(0) : NDArrays.concat(tiles, 1);
  }

  /**
   * Row r holds the kernel from column r on. Rereading equal rows one value shorter shifts them.
   */
  private static NDArray band(NDArray kernels, int rows) {
    long maps = kernels.size(0);
    long width = rows + kernels.size(1) - 1;
    NDArray repeated =
        Ops.pad(kernels, 0, rows).expandDims(1).broadcast(maps, rows, width + 1).reshape(maps, -1);
    return Ops.slice(repeated, 1, 0, rows * width).reshape(maps, rows, width);
  }
}
