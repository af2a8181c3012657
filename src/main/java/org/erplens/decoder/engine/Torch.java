package org.erplens.decoder.engine;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.ndarray.NDManager;
import java.util.OptionalInt;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.jspecify.annotations.Nullable;

/** The one place that starts libtorch. It can be loaded only once in a process. */
public final class Torch {
  private static @Nullable Started started;

  static {
    Privacy.enforce();
  }

  /**
   * The engine as it runs in this process.
   *
   * @param whyNoGpu a whole sentence if {@code gpus} is 0
   */
  public record Status(String libtorchVersion, String djlVersion, int gpus, String whyNoGpu) {}

  private record Started(Engine engine, Status status) {}

  private Torch() {}

  /** Starts the engine if need be, and returns the device in words, such as "CPU". */
  public static String describe(String device, Progress progress) {
    Device settled = device(device, progress);
    return settled.isGpu() ? "GPU " + settled.getDeviceId() : "CPU";
  }

  /** Starts the engine if need be. */
  public static Status status(String device, Progress progress) {
    return start(DeviceChoice.parse(device), progress).status();
  }

  static NDManager manager(String device, Progress progress) {
    return start(DeviceChoice.parse(device), progress)
        .engine()
        .newBaseManager(device(device, progress));
  }

  private static Device device(String device, Progress progress) {
    DeviceChoice choice = DeviceChoice.parse(device);
    Status status = start(choice, progress).status();
    OptionalInt gpu = choice.settle(status.gpus(), status.whyNoGpu(), progress);
    return gpu.isPresent() ? Device.gpu(gpu.getAsInt()) : Device.cpu();
  }

  private static synchronized Started start(DeviceChoice choice, Progress progress) {
    if (started == null) {
      GpuRuntime.Verdict gpu =
          choice.kind() == DeviceChoice.Kind.CPU
              ? GpuRuntime.Verdict.none(
                  "The engine was started for the CPU; restart ImageJ to use a GPU.")
              : GpuRuntime.examine(progress);
      // A request that fails must leave the engine unloaded, so that it can be mended and repeated.
      choice.settle(gpu.gpus(), gpu.whyNot(), Progress.NONE);
      GpuRuntime.select(gpu.folder());
      Engine engine = load();
      started =
          new Started(
              engine,
              new Status(engine.getVersion(), Engine.getDjlVersion(), gpu.gpus(), gpu.whyNot()));
    }
    return started;
  }

  /** Loads whichever libtorch the system properties name. */
  static Engine load() {
    // Folds run side by side on one thread each, which also makes sums repeatable.
    System.setProperty("ai.djl.pytorch.num_threads", "1");
    System.setProperty("ai.djl.pytorch.num_interop_threads", "1");
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    // DJL finds its engine and natives through this loader, which in ImageJ does not see plugins.
    thread.setContextClassLoader(Torch.class.getClassLoader());
    try {
      Engine engine = Engine.getEngine("PyTorch");
      Allocator.keepFreedMemory();
      return engine;
    } catch (RuntimeException | LinkageError failure) {
      Throwable root = failure;
      while (root.getCause() != null) {
        root = root.getCause();
      }
      throw UserError.of(
          "The PyTorch engine did not start on "
              + System.getProperty("os.name")
              + ", "
              + System.getProperty("os.arch")
              + " ("
              + root.getMessage()
              + ").",
          "It runs on Linux, on Windows x86-64 and on Apple silicon, and unpacks 450 MB into .djl.ai in your home"
              + " folder; set DJL_CACHE_DIR to use another place.");
    } finally {
      thread.setContextClassLoader(before);
    }
  }
}
