package org.erplens.decoder.engine;

/** Keeps DJL off the network: by default it asks a cloud metadata address who it is running on. */
final class Privacy {
  private Privacy() {}

  /** Must run before any class of DJL is touched. */
  static void enforce() {
    System.setProperty("OPT_OUT_TRACKING", "true");
    System.setProperty("ai.djl.offline", "true");
  }
}
