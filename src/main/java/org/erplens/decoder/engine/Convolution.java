package org.erplens.decoder.engine;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Unpadded cross-correlation over time, with a kernel of (filter, map, tap).
 *
 * <p>The convolution of libtorch 2.7.1 is the fastest way, but on an AMD EPYC of the Zen 5 line it
 * returned wrong outputs and gradients: with time on the last axis whenever the maps did not fill
 * its blocks of 16, and with the maps on the last axis for some kernels of one tap. So it gets the
 * maps last, and each shape is checked against plain matrix products before its first use. A shape
 * that fails the check stays with the matrix products.
 *
 * <p>An input with several times the kernel's maps is that of so many networks, side by side.
 */
public final class Convolution {
  private static final int LARGE = 1 << 21;

  /** The smallest batch for which libtorch takes its fast way with one tap. */
  private static final int BATCH = 16;

  private static final Shape ZEROS = new Shape(0, 0);
  private static final Shape ONES = new Shape(1, 1);
  private static final Map<List<Object>, Boolean> TRUSTED = new ConcurrentHashMap<>();

  private Convolution() {}

  /** With stride 1, from (trial, time, map) to (trial, time, filter). */
  public static NDArray mapsLast(NDArray input, NDArray kernel, NDArray bias, Session session) {
    boolean alone = input.size(2) == kernel.size(1);
    if (alone && kernel.size(2) == 1) {
      return Ops.linear(Ops.packed(input), kernel.squeeze(2), bias);
    }
    // libtorch's path for one trial is slow, and on some CPUs warns at every call.
    return alone && input.size(0) > 1 && trusted(input.getShape(), kernel.getShape(), session)
        ? direct(input, kernel, bias)
        : timeLast(input.swapAxes(1, 2), kernel, bias, 1).swapAxes(1, 2);
  }

  /**
   * What {@link Ops#linear} gives. Millions of weights go through the convolution in the place of
   * its input, with the rows as filters of one tap. On an AMD CPU that is twice as fast, since
   * libtorch's matrix products leave its widest instructions unused.
   */
  public static NDArray dense(NDArray rows, NDArray kernel, NDArray bias, Session session) {
    long units = kernel.size(0);
    if (kernel.size() >= LARGE && rows.size(0) >= BATCH && units % BATCH == 0 && !session.onGpu()) {
      Shape input = new Shape(BATCH, units / BATCH, kernel.size(1));
      if (trusted(input, rows.getShape().add(1), session)) {
        return Ops.packed(
                direct(kernel.reshape(input), rows.expandDims(2), session.zeros(rows.size(0)))
                    .reshape(units, -1)
                    .swapAxes(0, 1))
            .add(bias);
      }
    }
    return Ops.linear(rows, kernel, bias);
  }

  /** libtorch takes the maps second, and tells from the strides that they lie last in memory. */
  static NDArray direct(NDArray input, NDArray kernel, NDArray bias) {
    return JniUtils.convolution(
            (PtNDArray) Ops.packed(input).expandDims(1).transpose(0, 3, 1, 2),
            (PtNDArray) kernel.expandDims(2),
            (PtNDArray) bias,
            ONES,
            ZEROS,
            ONES,
            1)
        .squeeze(2)
        .swapAxes(1, 2);
  }

  /** By matrix products, from (trial, map, time) to (trial, filter, time). */
  public static NDArray timeLast(NDArray input, NDArray kernel, NDArray bias, int stride) {
    if (input.size(1) > kernel.size(1)) {
      return sideBySide(input, kernel, bias, stride);
    }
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

  private static boolean trusted(Shape input, Shape kernel, Session session) {
    return TRUSTED.computeIfAbsent(
        List.of(input, kernel, session.onGpu()),
        key -> session.scoped(() -> agrees(input, kernel, session)));
  }

  /**
   * Whether both ways give the same output and gradients on random values. libtorch chooses its
   * method by the batch's size too, so it gets a whole batch, in which two trials take turns.
   */
  static boolean agrees(Shape inputShape, Shape kernelShape, Session session) {
    SplittableRandom random = new SplittableRandom(0);
    Consumer<FloatBuffer> noise =
        buffer -> {
          while (buffer.hasRemaining()) {
            buffer.put(random.nextFloat() - 0.5f);
          }
        };
    NDArray input = session.fill(noise, 2, inputShape.get(1), inputShape.get(2));
    NDArray kernel = session.fill(noise, kernelShape.getShape());
    NDArray bias = session.fill(noise, kernelShape.get(0));
    NDArray gradients =
        session.fill(noise, 2, inputShape.get(1) - kernelShape.get(2) + 1, kernelShape.get(0));
    long trials = inputShape.get(0);
    UnaryOperator<NDArray> batch =
        two -> Ops.slice(two.tile(new long[] {(trials + 1) / 2, 1, 1}), 0, 0, trials);
    List<List<NDArray>> results = new ArrayList<>();
    for (boolean direct : new boolean[] {true, false}) {
      NDArray x = Ops.leaf(input);
      NDArray k = Ops.leaf(kernel);
      NDArray output =
          session.recording(
              () ->
                  direct
                      ? direct(batch.apply(x), k, bias)
                      : batch.apply(timeLast(x.swapAxes(1, 2), k, bias, 1).swapAxes(1, 2)));
      Ops.backward(output, batch.apply(gradients));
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
