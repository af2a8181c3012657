package org.erplens.decoder.engine;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.ndarray.NDManager;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.runtime.LibraryLogs;
import org.jspecify.annotations.Nullable;

/** The one place that starts libtorch. It can be loaded only once in a process. */
public final class Torch {
  private static final AtomicBoolean ASKED_EARLY = new AtomicBoolean();

  private static @Nullable Started started;

  /** Why an early start failed, until the first use has been told. */
  private static final AtomicReference<@Nullable UserError> EARLY_FAILURE = new AtomicReference<>();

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
    Device settled = device(DeviceChoice.parse(device), progress);
    return settled.isGpu() ? "GPU " + settled.getDeviceId() : "CPU";
  }

  /**
   * Whether this choice of device comes to a GPU. It starts the engine only if one may be there.
   */
  public static boolean usesGpu(String device, Progress progress) {
    DeviceChoice choice = DeviceChoice.parse(device);
    return (choice.kind() == DeviceChoice.Kind.GPU || GpuRuntime.configured().isPresent())
        && device(choice, progress).isGpu();
  }

  /**
   * Starts the engine on another thread, so that it loads while the input is read. Where a GPU
   * comes into question it waits for its first use, since trying one shows progress and can be
   * cancelled.
   */
  public static void startEarly(String device) {
    DeviceChoice choice = DeviceChoice.parse(device);
    if (choice.kind() != DeviceChoice.Kind.GPU
        && GpuRuntime.configured().isEmpty()
        && !ASKED_EARLY.getAndSet(true)) {
      // Java 17 links these natively on first use, for which it would wait until libtorch is in.
      StrictMath.atan2(StrictMath.acos(0), StrictMath.log(2));
      CompletableFuture<Void> loading =
          CompletableFuture.runAsync(
              () -> startQuietly(choice), work -> new Thread(work, "erplens-engine").start());
      // A process that ends while libtorch is being loaded can crash.
      Runtime.getRuntime().addShutdownHook(new Thread(loading::join));
    }
  }

  /** Starts the engine if need be. */
  public static Status status(String device, Progress progress) {
    return start(DeviceChoice.parse(device), progress).status();
  }

  static NDManager manager(String device, Progress progress) {
    DeviceChoice choice = DeviceChoice.parse(device);
    return start(choice, progress).engine().newBaseManager(device(choice, progress));
  }

  /** The message of the failure that lies behind all others. */
  static String rootMessage(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? String.valueOf(failure.getMessage()) : rootMessage(cause);
  }

  private static Device device(DeviceChoice choice, Progress progress) {
    Status status = start(choice, progress).status();
    OptionalInt gpu = choice.settle(status.gpus(), status.whyNoGpu(), progress);
    return gpu.isPresent() ? Device.gpu(gpu.getAsInt()) : Device.cpu();
  }

  private static synchronized void startQuietly(DeviceChoice choice) {
    try {
      start(choice, Progress.NONE);
    } catch (UserError failure) {
      EARLY_FAILURE.set(failure);
    }
  }

  private static synchronized Started start(DeviceChoice choice, Progress progress) {
    UserError failure = EARLY_FAILURE.getAndSet(null);
    if (failure != null) {
      throw failure;
    }
    if (started == null) {
      GpuRuntime.Verdict gpu =
          choice.kind() == DeviceChoice.Kind.CPU
              ? GpuRuntime.Verdict.none(
                  "The CPU was asked for when the engine started. In ImageJ, a GPU now needs a restart.")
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
    // DJL prefers this variable to any setting of ours, and Java cannot take it away.
    String other = System.getenv("PYTORCH_VERSION");
    if (other != null && !GpuRuntime.VERSION.startsWith(other)) {
      throw UserError.of(
          "The environment variable PYTORCH_VERSION asks for libtorch "
              + other
              + ", and ERP Lens works with "
              + GpuRuntime.VERSION
              + " only.",
          "Unset it before you start Java or ImageJ; the launcher erplens does so itself.");
    }
    // Folds run side by side on one thread each, which also makes sums repeatable.
    System.setProperty("ai.djl.pytorch.num_threads", "1");
    System.setProperty("ai.djl.pytorch.num_interop_threads", "1");
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    // DJL finds its engine and natives through this loader, which in ImageJ does not see plugins.
    thread.setContextClassLoader(Torch.class.getClassLoader());
    Runnable restore = LibraryLogs.quiet("ai.djl");
    try {
      Engine engine = Engine.getEngine("PyTorch");
      Glibc.tune();
      return engine;
    } catch (RuntimeException | LinkageError failure) {
      throw LoadFailure.here(failure).error();
    } finally {
      restore.run();
      thread.setContextClassLoader(before);
    }
  }
}
