package org.erplens.decoder.engine;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Unpadded cross-correlation of (trial, map, time) with (filter, map, tap).
 *
 * <p>The convolution of libtorch 2.7.1 is the fastest way, but on an AMD EPYC of the Zen 5 line it
 * returned wrong outputs and gradients whenever the maps or filters did not fill its blocks of 16.
 * So both are padded to whole blocks, and each shape is checked against plain matrix products
 * before its first use. A shape that fails the check stays with the matrix products.
 */
public final class Convolution {
  private static final int BLOCK = 16;
  private static final Shape ZERO = new Shape(0);
  private static final Shape ONE = new Shape(1);
  private static final Map<List<Object>, Boolean> TRUSTED = new ConcurrentHashMap<>();

  private Convolution() {}

  /** An input with several times the kernel's maps is that of so many networks, side by side. */
  public static NDArray of(
      NDArray input, NDArray kernel, NDArray bias, int stride, Session session) {
    if (input.size(1) > kernel.size(1)) {
      return sideBySide(input, kernel, bias, stride);
    }
    // libtorch's paths for one tap or one trial are slow, and on some CPUs warn at every call.
    boolean direct =
        stride == 1
            && kernel.size(2) > 1
            && input.size(0) > 1
            && fillsBlocks(kernel)
            && trusted(input, kernel, session);
    return direct ? direct(input, kernel, bias) : byProducts(input, kernel, bias, stride);
  }

  static NDArray direct(NDArray input, NDArray kernel, NDArray bias) {
    long filters = kernel.size(0);
    long moreMaps = toWholeBlocks(kernel.size(1));
    long moreFilters = toWholeBlocks(filters);
    NDArray output =
        JniUtils.convolution(
            padded(input, 0, 0, 0, moreMaps),
            padded(kernel, 0, 0, 0, moreMaps, 0, moreFilters),
            padded(bias, 0, moreFilters),
            ONE,
            ZERO,
            ONE,
            1);
    return moreFilters == 0 ? output : Ops.slice(output, 1, 0, filters);
  }

  static NDArray byProducts(NDArray input, NDArray kernel, NDArray bias, int stride) {
    long trials = input.size(0);
    long filters = kernel.size(0);
    long taps = kernel.size(2);
    long windows = (input.size(2) - taps) / stride + 1;
    if (taps > 1 && taps == stride) {
      NDArray rows =
          Ops.slice(input, 2, 0, windows * taps).reshape(trials, -1, windows, taps).swapAxes(1, 2);
      return Ops.linear(rows.reshape(trials, windows, -1), kernel.reshape(filters, -1), bias)
          .swapAxes(1, 2);
    }
    NDArray columns = columns(input, taps, stride).reshape(trials, -1, windows);
    return kernel
        .reshape(1, filters, -1)
        .broadcast(trials, filters, columns.size(1))
        .batchMatMul(columns)
        .addi(bias.expandDims(1));
  }

  private static NDArray sideBySide(NDArray input, NDArray kernel, NDArray bias, int stride) {
    long networks = input.size(1) / kernel.size(1);
    long width = kernel.size(1) * kernel.size(2);
    NDArray columns =
        columns(input, kernel.size(2), stride).reshape(input.size(0), networks * width, -1);
    return kernel
        .reshape(networks, -1, width)
        .batchMatMul(columns.swapAxes(0, 1).reshape(networks, width, -1))
        .reshape(kernel.size(0), input.size(0), -1)
        .swapAxes(0, 1)
        .add(bias.expandDims(1));
  }

  /** What each tap meets, as (trial, map, tap, window); without the axis of taps for one tap. */
  private static NDArray columns(NDArray input, long taps, int stride) {
    NDList lags = new NDList();
    for (long tap = 0; tap < taps; tap++) {
      lags.add(Ops.slice(input, 2, tap, input.size(2) - (taps - 1 - tap), stride));
    }
    return taps == 1 ? lags.get(0) : NDArrays.stack(lags, 2);
  }

  /** Whether padding the kernel to whole blocks costs less than gathering columns for products. */
  private static boolean fillsBlocks(NDArray kernel) {
    long filters = kernel.size(0);
    long maps = kernel.size(1);
    return (filters + toWholeBlocks(filters)) * (maps + toWholeBlocks(maps)) < 2 * filters * maps;
  }

  /** How many more it takes to fill the last block. */
  private static long toWholeBlocks(long count) {
    return Math.floorMod(-count, BLOCK);
  }

  private static PtNDArray padded(NDArray array, long... lastAxisFirst) {
    return Arrays.stream(lastAxisFirst).sum() == 0
        ? (PtNDArray) array
        : JniUtils.pad((PtNDArray) array, lastAxisFirst, 0);
  }

  private static boolean trusted(NDArray input, NDArray kernel, Session session) {
    return TRUSTED.computeIfAbsent(
        List.of(kernel.getShape(), input.size(2), input.getDevice()),
        key -> session.scoped(() -> agrees(kernel.getShape(), input.size(2), session)));
  }

  /** Whether both ways give the same output and gradients on random values. */
  static boolean agrees(Shape kernelShape, long samples, Session session) {
    SplittableRandom random = new SplittableRandom(0);
    Consumer<FloatBuffer> noise =
        buffer -> {
          while (buffer.hasRemaining()) {
            buffer.put(random.nextFloat() - 0.5f);
          }
        };
    NDArray input = session.fill(noise, 2, kernelShape.get(1), samples);
    NDArray kernel = session.fill(noise, kernelShape.getShape());
    NDArray bias = session.fill(noise, kernelShape.get(0));
    NDArray gradients =
        session.fill(noise, 2, kernelShape.get(0), samples - kernelShape.get(2) + 1);
    List<List<NDArray>> results = new ArrayList<>();
    for (boolean direct : new boolean[] {true, false}) {
      NDArray x = Ops.leaf(input);
      NDArray k = Ops.leaf(kernel);
      NDArray output =
          session.recording(() -> direct ? direct(x, k, bias) : byProducts(x, k, bias, 1));
      Ops.backward(output, gradients);
      results.add(List.of(output.stopGradient(), x.getGradient(), k.getGradient()));
    }
    // The tolerance allows for a GPU's reduced precision; the fault is of the size of the values.
    return IntStream.range(0, 3)
        .allMatch(
            i ->
                largest(results.get(0).get(i).sub(results.get(1).get(i)))
                    <= 5e-3 * largest(results.get(1).get(i)));
  }

  private static float largest(NDArray array) {
    return Ops.download(array.abs().max())[0];
  }
}
