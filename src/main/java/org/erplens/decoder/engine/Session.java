package org.erplens.decoder.engine;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.ndarray.types.SparseFormat;
import ai.djl.pytorch.engine.PtNDManager;
import ai.djl.pytorch.jni.JniUtils;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.erplens.data.Progress;
import org.jspecify.annotations.Nullable;

/** One thread's use of the engine. Closing it frees every array that was made in it. */
public final class Session implements AutoCloseable {
  private final PtNDManager manager;
  private final Map<Float, NDArray> constants = new HashMap<>();
  private final Map<Object, NDArray> tables = new HashMap<>();
  private @Nullable NDArray overflowing;

  /** Starts the engine if need be. The device is {@code auto}, {@code cpu} or {@code gpu[:N]}. */
  public Session(String device, Progress progress) {
    manager = (PtNDManager) Torch.manager(device, progress);
    prepareThread();
  }

  /** For a thread that takes over a session which another has started. */
  public static void prepareThread() {
    // Asking applies the process's limit of one thread to this thread's matrix products too.
    JniUtils.getNumThreads();
    JniUtils.setGradMode(false);
  }

  /** Does some work, and frees the arrays that it made but for those passed to {@link #keep}. */
  public <T> T scoped(Supplier<T> work) {
    try (NDScope scope = new NDScope()) {
      scope.suppressNotUsedWarning();
      return work.get();
    }
  }

  /** As {@link #scoped}, for work that returns nothing. */
  public void inScope(Runnable work) {
    scoped(
        () -> {
          work.run();
          return true;
        });
  }

  /** Lets an array outlive the innermost scope, until it or the session is closed. */
  public NDArray keep(NDArray array) {
    NDScope.unregister(array);
    return array;
  }

  /** Does some work with its operations recorded for {@link Ops#backward}. */
  public <T> T recording(Supplier<T> work) {
    boolean before = JniUtils.isGradMode();
    JniUtils.setGradMode(true);
    try {
      return work.get();
    } finally {
      JniUtils.setGradMode(before);
    }
  }

  /** A new array on the device. The writer must set every value, straight into native memory. */
  public NDArray fill(Consumer<FloatBuffer> writer, long... shape) {
    return fill(DataType.FLOAT32, bytes -> writer.accept(bytes.asFloatBuffer()), shape);
  }

  private NDArray fill(DataType type, Consumer<ByteBuffer> writer, long... shape) {
    Transfers.count();
    NDArray array =
        JniUtils.createEmptyNdArray(
            manager, new Shape(shape), type, Device.cpu(), SparseFormat.DENSE);
    writer.accept(array.toByteBuffer(true));
    if (!onGpu()) {
      return array;
    }
    try (array) {
      return array.toDevice(manager.getDevice(), true);
    }
  }

  public NDArray upload(float[] values, long... shape) {
    return fill(buffer -> buffer.put(values), shape);
  }

  /** Places in another array, for {@link Ops#take} and {@link Ops#rows}. */
  public NDArray upload(long[] indices, long... shape) {
    return fill(DataType.INT64, bytes -> bytes.asLongBuffer().put(indices), shape);
  }

  /** Values that never change, which go to the device the first time that they are asked for. */
  public NDArray table(float[] values, long... shape) {
    return tables.computeIfAbsent(values, key -> keep(upload(values, shape)));
  }

  /** As the other, for values that are made only if no table has an equal key. */
  public NDArray table(Object key, Supplier<float[]> values, long... shape) {
    return tables.computeIfAbsent(key, unused -> keep(upload(values.get(), shape)));
  }

  /** As the first, for indices. */
  public NDArray table(long[] indices, long... shape) {
    return tables.computeIfAbsent(indices, key -> keep(upload(indices, shape)));
  }

  public NDArray zeros(long... shape) {
    return manager.zeros(new Shape(shape));
  }

  /** A scalar that is made once. DJL's own scalar arguments allocate a direct buffer each time. */
  public NDArray constant(double value) {
    return constants.computeIfAbsent((float) value, key -> keep(upload(new float[] {key})));
  }

  /**
   * The exponential linear unit.
   *
   * <p>libtorch's AVX-512 exponential loads its constant for overflow under a mask. Whenever that
   * constant's page is not mapped, each such load takes a slow detour, which made up a third of a
   * training step. A real overflow just before maps the page.
   */
  public NDArray elu(NDArray input) {
    if (onGpu()) {
      return Ops.elu(input);
    }
    if (overflowing == null) {
      float[] extremes = new float[64];
      for (int i = 0; i < extremes.length; i++) {
        extremes[i] = i % 2 == 0 ? 1000 : -1000;
      }
      overflowing = keep(upload(extremes, extremes.length));
    }
    Ops.elu(overflowing).close();
    return Ops.elu(input);
  }

  public boolean onGpu() {
    return manager.getDevice().isGpu();
  }

  @Override
  public void close() {
    manager.close();
  }
}
