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
    return inTiles(
        input.size(1),
        kernels,
        stride,
        1,
        (band, from, to) -> band.batchMatMul(Ops.slice(input, 1, from, to)));
  }

  /**
   * The same for an input of (map, trial, time) in which neighbouring maps share a kernel. They go
   * through its band as if they were more trials. The result is (map, time, trial) all the same.
   */
  static NDArray convolveShared(NDArray input, NDArray kernels, int stride) {
    NDArray rows = input.reshape(kernels.size(0), -1, input.size(2));
    return inTiles(
            input.size(2),
            kernels,
            stride,
            2,
            (band, from, to) -> Ops.slice(rows, 2, from, to).batchMatMul(band.swapAxes(1, 2)))
        .reshape(input.size(0), input.size(1), -1)
        .swapAxes(1, 2);
  }

  /** Applies a band of (kernel, output, sample) to the samples from one up to another. */
  @FunctionalInterface
  private interface Product {
    NDArray of(NDArray band, long from, long to);
  }

  private static NDArray inTiles(
      long samples, NDArray kernels, int stride, int timeAxis, Product product) {
    int taps = (int) kernels.size(1);
    int outputs = (int) ((samples + stride - 1) / stride);
    int tile = samples <= LONGEST ? outputs : Math.max(1, TILE / stride);
    NDArray band = band(kernels, tile, stride, tile * stride + taps - 1);
    NDList tiles = new NDList();
    for (int first = 0; first < outputs; first += tile) {
      int rows = Math.min(tile, outputs - first);
      int origin = first * stride - (taps - 1) / 2;
      int from = Math.max(0, origin);
      long to = Math.min(samples, origin + rows * stride + taps - 1);
      tiles.add(
          product.of(
              Ops.slice(Ops.slice(band, 1, 0, rows), 2, from - origin, to - origin), from, to));
    }
    return tiles.size() == 1 ? tiles.get(0) : NDArrays.concat(tiles, timeAxis);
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
