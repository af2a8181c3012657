package org.erplens.decoder.engine;

import com.sun.jna.Function;
import com.sun.jna.Pointer;

/**
 * Settings of Linux's C library that suit libtorch. They hold for the whole process, so only a
 * process that is ours asks for them, and never Fiji.
 */
public final class Glibc {
  private static final int TRIM_THRESHOLD = -1;
  private static final int TOP_PAD = -2;
  private static final int MMAP_MAX = -4;

  private static volatile boolean wanted;

  private Glibc() {}

  /** Asks for the settings, which take effect when the engine starts. */
  public static void tuneOnceStarted() {
    wanted = true;
  }

  static void tune() {
    if (!wanted || !System.getProperty("os.name", "").equals("Linux")) {
      return;
    }
    try {
      keepFreedMemory();
      skipDestructors();
    } catch (LinkageError otherLibrary) {
      // Another C library: results are the same, and only speed may differ.
    }
  }

  /** Otherwise each freed tensor goes back to the kernel, and the next step faults it in again. */
  private static void keepFreedMemory() {
    Function mallopt = Function.getFunction("c", "mallopt");
    mallopt.invokeInt(new Object[] {MMAP_MAX, 0});
    mallopt.invokeInt(new Object[] {TRIM_THRESHOLD, 128 << 20});
    mallopt.invokeInt(new Object[] {TOP_PAD, 64 << 20});
  }

  /**
   * At exit, libtorch takes over a tenth of a second to unregister its operators. The C library's
   * handlers run after Java's shutdown hooks, the newest first, so this one ends the process, with
   * its status, before libtorch's turn.
   */
  private static void skipDestructors() {
    Function.getFunction("c", "on_exit")
        .invokeInt(new Object[] {Function.getFunction("c", "_exit"), Pointer.NULL});
  }
}
