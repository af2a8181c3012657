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
    NDArray band = band(kernels, tile, 1, tile + taps - 1);
    NDList tiles = new NDList();
    for (int start = 0; start < samples; start += tile) {
      int length = Math.min(tile, samples - start);
      int from = Math.max(0, start - before);
      int to = Math.min(samples, start + length + taps - 1 - before);
      NDArray rows = Ops.slice(band, 1, 0, length);
      NDArray part = Ops.slice(input, 1, from, to);
      tiles.add(Ops.slice(rows, 2, from - start + before, to - start + before).batchMatMul(part));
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
