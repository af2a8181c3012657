package org.erplens.decoder.engine;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import com.sun.jna.WString;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Cancelled;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.WholeFile;
import org.jspecify.annotations.Nullable;

/**
 * The optional CUDA build of libtorch. A native library that fails to load cannot be unloaded, so a
 * runtime is first tried in a child process, and used here only if it worked there.
 */
public final class GpuRuntime {
  /** The libtorch that the bundled binding was compiled against. */
  public static final String VERSION = "2.7.1";

  /** The CUDA that the bundled binding was compiled against. */
  public static final String FLAVOR = "cu128";

  private static final long TRIAL_SECONDS = 180;
  private static final List<String> NEEDED =
      List.of(System.mapLibraryName("torch_cuda"), System.mapLibraryName("torch"));

  /**
   * Whether a runtime works.
   *
   * @param folder that of its libraries, if it does
   * @param whyNot a whole sentence, if it does not
   */
  record Verdict(@Nullable Path folder, int gpus, String whyNot) {
    static Verdict none(String whyNot) {
      return new Verdict(null, 0, whyNot);
    }
  }

  private GpuRuntime() {}

  /** The folder of the runtime that the user has set up, if any. */
  public static Optional<Path> configured() {
    String named = System.getenv("ERPLENS_LIBTORCH");
    if (named != null && !named.isBlank()) {
      return Optional.of(Path.of(named));
    }
    try {
      return Files.exists(setting())
          ? Optional.of(Path.of(Files.readString(setting()).strip()))
          : Optional.empty();
    } catch (IOException failure) {
      throw UserError.io(setting(), failure);
    }
  }

  /** Tries the libtorch in a folder, remembers it if it works, and returns the number of GPUs. */
  public static int adopt(Path folder, Progress progress) {
    Verdict verdict = tryOut(folder, progress);
    if (verdict.gpus() == 0) {
      throw UserError.in(
          folder,
          verdict.whyNot(),
          "It must be libtorch "
              + VERSION
              + " for CUDA 12.8, with an NVIDIA driver that supports it. The CPU still works.");
    }
    remember(folder);
    return verdict.gpus();
  }

  /** Remembers a libtorch without trying it, for other machines that share this home folder. */
  public static void remember(Path folder) {
    if (libraries(folder).isEmpty()) {
      throw UserError.of(lacking(folder), "Give the folder of a libtorch for CUDA.");
    }
    WholeFile.writeText(setting(), folder.toAbsolutePath() + "\n");
  }

  /** Where ERP Lens keeps a fetched runtime and the choice of one. */
  static Path home() {
    return Path.of(
        System.getProperty("erplens.home", System.getProperty("user.home") + "/.erplens"));
  }

  static Verdict examine(Progress progress) {
    return configured()
        .map(folder -> tryOut(folder, progress))
        .orElseGet(() -> Verdict.none("No GPU runtime has been set up."));
  }

  /** Makes DJL load the libtorch in the folder, or with null the bundled one. */
  static void select(@Nullable Path folder) {
    if (folder != null) {
      System.setProperty("PYTORCH_LIBRARY_PATH", folder.toString());
      System.setProperty("PYTORCH_VERSION", VERSION);
      System.setProperty("PYTORCH_FLAVOR", FLAVOR);
      // DJL loads every library in the folder, and this one needs RDMA, which few machines have.
      System.setProperty(
          "PYTORCH_LIBRARY_EXCLUSION",
          Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
              .filter(name -> name.startsWith("libcufile_rdma"))
              .collect(Collectors.joining(",")));
      if (Platform.isWindows()) {
        // DJL does not preload cuDNN 9, so Windows has to find it in the folder by itself.
        Function.getFunction("kernel32", "SetDllDirectoryW", Function.ALT_CONVENTION)
            .invokeInt(new Object[] {new WString(folder.toAbsolutePath().toString())});
      }
    }
  }

  static Verdict tryOut(Path folder, Progress progress) {
    Optional<Path> libraries = libraries(folder);
    if (libraries.isEmpty()) {
      return Verdict.none(lacking(folder));
    }
    try {
      Path answer = Files.createTempFile("erplens-gpu", ".txt");
      try {
        String said = runProbe(libraries.get(), answer, progress);
        return said.matches("[1-9]\\d{0,2}")
            ? new Verdict(libraries.get(), Integer.parseInt(said), "")
            : Verdict.none("The GPU runtime in " + folder + " failed its trial: " + said);
      } finally {
        Files.deleteIfExists(answer);
      }
    } catch (IOException failure) {
      return Verdict.none(
          "The GPU runtime in " + folder + " could not be tried (" + failure.getMessage() + ").");
    }
  }

  private static Optional<Path> libraries(Path folder) {
    return Stream.of(folder, folder.resolve("lib"))
        .filter(place -> NEEDED.stream().allMatch(name -> Files.exists(place.resolve(name))))
        .findFirst();
  }

  private static String lacking(Path folder) {
    return "The GPU runtime in " + folder + " lacks " + String.join(" or ", NEEDED) + ".";
  }

  private static String runProbe(Path libraries, Path answer, Progress progress)
      throws IOException {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-DOPT_OUT_TRACKING=true",
                "-Dai.djl.offline=true",
                "-cp",
                classPath(),
                GpuProbe.class.getName(),
                libraries.toAbsolutePath().toString(),
                answer.toString())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      for (int tenths = 0; !child.waitFor(100, TimeUnit.MILLISECONDS); tenths++) {
        progress.checkCancelled();
        if (tenths > 10 * TRIAL_SECONDS) {
          return "it did not answer within " + TRIAL_SECONDS + " s.";
        }
      }
      String said = Files.readString(answer).strip();
      return said.isEmpty() ? "it crashed with exit code " + child.exitValue() + "." : said;
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
      throw new Cancelled();
    } finally {
      child.destroyForcibly();
    }
  }

  /** The jars that the probe needs. In ImageJ they are not on this process's class path. */
  private static String classPath() throws IOException {
    Set<String> entries = new LinkedHashSet<>();
    for (String resource :
        List.of(
            "org/erplens/data/UserError.class",
            "ai/djl/Device.class",
            "ai/djl/pytorch/jni/JniUtils.class",
            "jnilib/pytorch.properties",
            "com/google/gson/Gson.class",
            "com/sun/jna/Native.class",
            "org/slf4j/Logger.class",
            "org/apache/commons/compress/archivers/ArchiveEntry.class")) {
      URL url = GpuRuntime.class.getClassLoader().getResource(resource);
      if (url != null) {
        String root = url.toString().substring(0, url.toString().length() - resource.length());
        try {
          entries.add(Path.of(new URI(root.replaceAll("^jar:|!/$", ""))).toString());
        } catch (URISyntaxException failure) {
          throw new IOException(failure);
        }
      }
    }
    return String.join(File.pathSeparator, entries);
  }

  private static Path setting() {
    return home().resolve("gpu-runtime.txt");
  }
}
