package org.erplens.decoder.engine;

/**
 * Counts the copies between Java and the engine that each thread makes. On a GPU every one of them
 * waits for the device, so a pass of training should make none.
 */
public final class Transfers {
  private static final ThreadLocal<long[]> COUNT = ThreadLocal.withInitial(() -> new long[1]);

  private Transfers() {}

  /** How many this thread has made so far. */
  public static long made() {
    return COUNT.get()[0];
  }

  static void count() {
    COUNT.get()[0]++;
  }
}
