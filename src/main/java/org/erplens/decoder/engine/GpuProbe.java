package org.erplens.decoder.engine;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The child process that tries a GPU runtime. It writes the number of GPUs, or what went wrong. */
final class GpuProbe {
  private static final int MOST_GPUS = 64;

  private GpuProbe() {}

  /** Takes the folder of the libraries, and the file for the answer. */
  public static void main(String[] arguments) throws IOException {
    GpuRuntime.select(Path.of(arguments[0]));
    String answer;
    try {
      answer = String.valueOf(countGpus(Torch.load()));
    } catch (RuntimeException | LinkageError failure) {
      answer =
          Torch.rootMessage(failure).lines().findFirst().orElse("").replaceAll("\\.?$", "") + ".";
    }
    Files.writeString(Path.of(arguments[1]), answer);
  }

  // DJL's own count needs the CUDA toolkit, which a bundled runtime does without.
  private static int countGpus(Engine engine) {
    compute(engine, 0);
    int count = 1;
    try {
      for (; count < MOST_GPUS; count++) {
        compute(engine, count);
      }
      return count;
    } catch (RuntimeException noMore) {
      return count;
    }
  }

  private static void compute(Engine engine, int gpu) {
    try (NDManager manager = engine.newBaseManager(Device.gpu(gpu))) {
      NDArray ones = manager.ones(new Shape(1, 4, 4));
      float product = ones.matMul(ones).sum().getFloat();
      float convolved =
          Convolution.direct(ones, manager.ones(new Shape(1, 4, 2)), manager.zeros(new Shape(1)))
              .sum()
              .getFloat();
      if (product != 64 || convolved != 24) {
        throw new IllegalStateException("the GPU computed a wrong result");
      }
    }
  }
}
