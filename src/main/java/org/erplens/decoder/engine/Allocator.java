package org.erplens.decoder.engine;

import com.sun.jna.Function;

/**
 * Tunes glibc's allocator for training. Left alone, it hands each freed tensor back to the kernel,
 * and the next step pays a page fault for every 4 kB of it. The setting holds for the whole
 * process, so only a process that is ours asks for it, and never Fiji.
 */
public final class Allocator {
  private static final int TRIM_THRESHOLD = -1;
  private static final int TOP_PAD = -2;
  private static final int MMAP_MAX = -4;

  private static volatile boolean wanted;

  private Allocator() {}

  /** Asks for the tuning, which takes effect when the engine starts. */
  public static void keepFreedMemoryOnceStarted() {
    wanted = true;
  }

  static void keepFreedMemory() {
    if (!wanted || !System.getProperty("os.name", "").equals("Linux")) {
      return;
    }
    try {
      Function mallopt = Function.getFunction("c", "mallopt");
      mallopt.invokeInt(new Object[] {MMAP_MAX, 0});
      mallopt.invokeInt(new Object[] {TRIM_THRESHOLD, 128 << 20});
      mallopt.invokeInt(new Object[] {TOP_PAD, 64 << 20});
    } catch (LinkageError otherLibrary) {
      // Another C library: results are the same, and only speed may differ.
    }
  }
}
