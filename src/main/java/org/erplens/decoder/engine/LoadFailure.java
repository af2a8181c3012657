package org.erplens.decoder.engine;

import java.util.stream.Stream;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/**
 * Says why the engine did not load. DJL's own words often mislead: for a system that it has no
 * library for, they are "Offline mode is enabled".
 *
 * @param message that of the failure behind all others
 */
record LoadFailure(String system, String version, String processor, String message) {
  private static final int OLDEST_MACOS = 15;
  private static final String CONTAINER =
      "The container of docs/cluster.md has a Linux that works.";

  static LoadFailure here(Throwable failure) {
    return new LoadFailure(
        System.getProperty("os.name", ""),
        System.getProperty("os.version", ""),
        System.getProperty("os.arch", ""),
        Torch.rootMessage(failure));
  }

  UserError error() {
    return UserError.of(
        "The PyTorch engine did not start on " + system + ", " + processor + " (" + message + ").",
        cause()
            + " The decoders toeplitz, riemann and lda need no engine, and are nearly as accurate:"
            + " give --model toeplitz, and to analyze also --other-models riemann,lda."
            + " Add --overwrite to use the same result folder.");
  }

  private String cause() {
    boolean intel = processor.matches("amd64|x86_64");
    boolean arm = processor.equals("aarch64");
    boolean mac = system.startsWith("Mac");
    if (mac && intel) {
      return "There is no engine for Intel Macs. On Apple silicon, use a Java or Fiji that is built for it.";
    } else if (!(system.equals("Linux") && (intel || arm))
        && !(system.startsWith("Windows") && intel)
        && !(mac && arm)) {
      return "There is an engine only for 64-bit Java on Linux, on Windows x86-64 and on Apple silicon.";
    } else if (mac
        && version.matches("\\d{1,3}(\\..*)?")
        && Integer.parseInt(Text.split(version, '.').get(0)) < OLDEST_MACOS) {
      return "The engine needs macOS " + OLDEST_MACOS + ", and this is " + version + ".";
    } else if (says("GLIBC")) {
      return "This system's C libraries are too old: the engine needs glibc 2.29 (2.32 on ARM) and GLIBCXX 3.4.26. "
          + CONTAINER;
    } else if (says("ld-linux", "Error relocating")) {
      return "The engine needs glibc, which this Linux lacks. " + CONTAINER;
    } else if (says("find dependent libraries")) {
      return "A library of Windows is missing, usually the Microsoft Visual C++ Redistributable; install that.";
    } else if (says("Offline mode")) {
      return "The engine's jar for this system is missing. Install ERP Lens again from the release zip, or build it here.";
    } else if (says("failed to map segment")) {
      return "The folder that it was unpacked into may not hold programs, or memory is short. Set DJL_CACHE_DIR to another folder.";
    }
    return "The engine unpacks 450 MB into .djl.ai in your home folder. If that is full or cannot be"
        + " written to, set DJL_CACHE_DIR to another folder; if it is damaged, delete it.";
  }

  private boolean says(String... phrases) {
    return Stream.of(phrases).anyMatch(message::contains);
  }
}
