package org.erplens.decoder.layer;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import java.util.List;
import org.erplens.decoder.engine.Ops;
import org.erplens.decoder.engine.Session;

/**
 * Depthwise convolution with "same" padding as a product with banded matrices, which libtorch runs
 * several times faster than a long depthwise kernel.
 */
final class Banded {
  /** A band's cost grows with its outputs times its samples, so more are cut into equal tiles. */
  private static final double MOST_OUTPUTS = 128;

  private static final double MOST_SAMPLES = 256;

  /** Up to this size, one product with a {@link #selection} makes a band faster than copies do. */
  private static final int LARGEST_SELECTION = 1 << 17;

  private Banded() {}

  /**
   * Correlates (map, time, trial) with one kernel per map, given as (map, tap), centred on the
   * first sample and on every {@code stride}-th after it.
   */
  static NDArray convolve(NDArray input, NDArray kernels, int stride, Session session) {
    return inTiles(
        input.size(1),
        kernels,
        stride,
        session,
        (band, from, to) -> band.batchMatMul(Ops.slice(input, 1, from, to)));
  }

  /**
   * The same for an input of (map, trial, time) in which neighbouring maps share a kernel. They go
   * through its band as if they were more trials. The result is (map, time, trial) all the same.
   */
  static NDArray convolveShared(NDArray input, NDArray kernels, int stride, Session session) {
    NDArray rows = input.reshape(kernels.size(0), -1, input.size(2));
    return inTiles(
            input.size(2),
            kernels,
            stride,
            session,
            (band, from, to) -> band.batchMatMul(Ops.slice(rows, 2, from, to).swapAxes(1, 2)))
        .reshape(kernels.size(0), -1, input.size(0) / kernels.size(0), input.size(1))
        .swapAxes(1, 2)
        .reshape(input.size(0), -1, input.size(1));
  }

  /** Applies a band of (kernel, output, sample) to the samples from one up to another. */
  @FunctionalInterface
  private interface Product {
    NDArray of(NDArray band, long from, long to);
  }

  private static NDArray inTiles(
      long samples, NDArray kernels, int stride, Session session, Product product) {
    int taps = (int) kernels.size(1);
    int outputs = (int) ((samples + stride - 1) / stride);
    if (samples * outputs * taps <= LARGEST_SELECTION) {
      NDArray band =
          kernels.matMul(
              session.table(
                  List.of("band", taps, stride, samples),
                  () -> selection(taps, outputs, stride, (int) samples),
                  taps,
                  outputs * samples));
      return product.of(band.reshape(-1, outputs, samples), 0, samples);
    }
    double count = Math.ceil(Math.max(outputs / MOST_OUTPUTS, samples / MOST_SAMPLES));
    int tile = (int) Math.ceil(outputs / count);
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

  /** As (tap, output, sample), 1 where that tap meets that sample. */
  private static float[] selection(int taps, int outputs, int stride, int samples) {
    float[] ones = new float[taps * outputs * samples];
    for (int row = 0; row < taps * outputs; row++) {
      int sample = row % outputs * stride + row / outputs - (taps - 1) / 2;
      if (sample >= 0 && sample < samples) {
        ones[row * samples + sample] = 1;
      }
    }
    return ones;
  }
}
