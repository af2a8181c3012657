package org.erplens.decoder.engine;

import ai.djl.ndarray.NDArray;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.runtime.Version;
import org.erplens.util.Text;

/** Starts the engine, makes it compute, and says how things stand. */
public final class Diagnosis {
  private static final int SIZE = 512;
  private static final int ROUNDS = 20;

  private Diagnosis() {}

  public static Table of(String device, Progress progress) {
    Torch.Status status = Torch.status(device, progress);
    Runtime runtime = Runtime.getRuntime();
    return new Table(
        "Doctor",
        List.of("item", "state"),
        List.of(
            List.of("ERP Lens", Version.NUMBER),
            List.of(
                "Java",
                System.getProperty("java.version")
                    + " on "
                    + System.getProperty("os.name")
                    + ", "
                    + System.getProperty("os.arch")),
            List.of("Cores", String.valueOf(runtime.availableProcessors())),
            List.of("Memory for Java", (runtime.maxMemory() >> 20) + " MB"),
            List.of(
                "Engine",
                "libtorch " + status.libtorchVersion() + " through DJL " + status.djlVersion()),
            List.of("Device", Torch.describe(device, Progress.NONE)),
            List.of(
                "GPU",
                status.gpus() > 0 ? status.gpus() + " found" : "None in use. " + status.whyNoGpu()),
            List.of(
                "GPU runtime",
                GpuRuntime.configured()
                    .map(Path::toString)
                    .orElse("Set one up with --fetch-gpu-runtime or --libtorch.")),
            List.of(
                "Matrix products",
                Text.fixed(productRate(device) / 1e9, 0)
                    + " billion multiply-adds a second, on one thread"),
            List.of("Network use", "None, unless you ask for the GPU runtime.")));
  }

  /** Multiply-adds a second in the quickest of several products, each checked for its result. */
  private static double productRate(String device) {
    float[] halves = new float[SIZE * SIZE];
    Arrays.fill(halves, 0.5f);
    try (Session session = new Session(device, Progress.NONE)) {
      NDArray matrix = session.upload(halves, SIZE, SIZE);
      long quickest = Long.MAX_VALUE;
      for (int round = 0; round < ROUNDS; round++) {
        long start = System.nanoTime();
        float corner =
            session.scoped(() -> Ops.download(Ops.slice(matrix.matMul(matrix), 0, 0, 1))[0]);
        quickest = Math.min(quickest, System.nanoTime() - start);
        if (corner != SIZE / 4f) {
          throw UserError.of(
              "The engine computed a wrong matrix product on this computer.",
              "Do not use its results; please report this.");
        }
      }
      return Math.pow(SIZE, 3) * 1e9 / quickest;
    }
  }
}
