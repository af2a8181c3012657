package org.erplens.decoder.engine;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import java.nio.FloatBuffer;

/** The operations of libtorch that DJL's arrays do not offer, or offer only at a cost. */
public final class Ops {
  private Ops() {}

  /** The values in the order of their axes. The buffer may be the array's own memory. */
  public static FloatBuffer read(NDArray array) {
    Transfers.count();
    return array.toByteBuffer(true).asFloatBuffer();
  }

  /** The own memory of a packed array on the CPU, valid for as long as the array is open. */
  public static FloatBuffer memory(NDArray array) {
    return array.toByteBuffer(true).asFloatBuffer();
  }

  public static float[] download(NDArray array) {
    FloatBuffer buffer = read(array);
    float[] values = new float[(int) array.size()];
    buffer.get(values);
    return values;
  }

  /** A view of the indices from {@code from} up to {@code to} along an axis. */
  public static NDArray slice(NDArray array, int axis, long from, long to) {
    return slice(array, axis, from, to, 1);
  }

  static NDArray slice(NDArray array, int axis, long from, long to, int step) {
    // The gradient of a slice is a copy into zeros, which a whole array can do without.
    return from == 0 && to == array.size(axis) && step == 1
        ? array
        : JniUtils.slice(pt(array), axis, from, to, step);
  }

  /** The values at these places, counted through all axes, in the shape of the places. */
  public static NDArray take(NDArray array, NDArray places) {
    return JniUtils.take(pt(array), pt(places), pt(array).getManager());
  }

  /** For each number, that row of a matrix. */
  public static NDArray rows(NDArray matrix, NDArray numbers) {
    return JniUtils.embedding(pt(numbers), pt(matrix), false);
  }

  /** Pads the last axis with zeros. */
  public static NDArray pad(NDArray array, int before, int after) {
    return pad(array, array.getShape().dimension() - 1, before, after);
  }

  /** Pads an axis with zeros. */
  public static NDArray pad(NDArray array, int axis, int before, int after) {
    long[] lastAxisFirst = new long[2 * (array.getShape().dimension() - axis)];
    lastAxisFirst[lastAxisFirst.length - 2] = before;
    lastAxisFirst[lastAxisFirst.length - 1] = after;
    return before == 0 && after == 0 ? array : JniUtils.pad(pt(array), lastAxisFirst, 0);
  }

  /** The product of (trial, feature) with the transpose of (unit, feature), plus the bias. */
  public static NDArray linear(NDArray input, NDArray weight, NDArray bias) {
    return JniUtils.linear(pt(input), pt(weight), pt(bias));
  }

  /** Pads the last two axes with zeros. */
  public static NDArray padSquare(NDArray array, int before, int after) {
    return JniUtils.pad(pt(array), new long[] {before, after, before, after}, 0);
  }

  /** Sets a leaf's gradient to zero, in the memory that it has. */
  public static void clearGradient(NDArray leaf) {
    JniUtils.zeroGrad(pt(leaf));
  }

  /** The same values, one after another in memory. Their gradient comes back in that form too. */
  public static NDArray packed(NDArray array) {
    return array.reshape(-1).reshape(array.getShape());
  }

  /** Pools the time of (trial, time, map), which libtorch does for many maps at once. */
  public static NDArray maxPool(NDArray input, int size, int stride, boolean roundUp) {
    return JniUtils.maxPool(
            pt(packed(input).expandDims(1).transpose(0, 3, 1, 2)),
            new Shape(1, size),
            new Shape(1, stride),
            new Shape(0, 0),
            roundUp)
        .squeeze(2)
        .swapAxes(1, 2);
  }

  /** Normalizes axis 1. In training it moves the running figures a tenth towards the batch's. */
  public static NDArray batchNorm(
      NDArray input,
      NDArray mean,
      NDArray variance,
      NDArray gain,
      NDArray bias,
      boolean training,
      double epsilon) {
    // JniUtils misnames these parameters; this is the order in which libtorch receives them.
    return JniUtils.batchNorm(
        pt(input), pt(mean), pt(variance), pt(gain), pt(bias), training, 0.1, epsilon);
  }

  static NDArray elu(NDArray input) {
    return JniUtils.elu(pt(input), 1);
  }

  /** The same memory as a new starting point for gradients. */
  public static NDArray leaf(NDArray array) {
    NDArray leaf = array.stopGradient();
    leaf.setRequiresGradient(true);
    return leaf;
  }

  /**
   * Adds the gradient of the sum of {@code output * weights} to each leaf. Unlike DJL's gradient
   * collector, several threads may do this at once.
   */
  public static void backward(NDArray output, NDArray weights) {
    JniUtils.backward(pt(output), pt(weights), false, false);
  }

  /** One step of Adam in place, as PyTorch takes it; {@code step} counts from 1. */
  public static void adam(
      NDArray weight,
      NDArray gradient,
      NDArray mean,
      NDArray variance,
      int step,
      double rate,
      double decay,
      boolean decoupled) {
    double root = Math.sqrt(1 - Math.pow(0.999, step));
    JniUtils.adamUpdate(
        pt(weight),
        pt(gradient),
        pt(mean),
        pt(variance),
        (float) rate,
        (float) (rate * root / (1 - Math.pow(0.9, step))),
        (float) decay,
        1,
        -1,
        0.9f,
        0.999f,
        (float) (1e-8 * root),
        decoupled);
  }

  /** One step of gradient descent with a momentum of 0.9, in place. */
  public static void sgd(
      NDArray weight, NDArray gradient, NDArray velocity, double rate, double decay) {
    JniUtils.sgdUpdate(
        pt(weight), pt(gradient), pt(velocity), (float) rate, (float) decay, 1, -1, 0.9f);
  }

  private static PtNDArray pt(NDArray array) {
    return (PtNDArray) array;
  }
}
