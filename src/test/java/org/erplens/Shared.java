package org.erplens;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Other people's recordings, which lie beside the project and may be absent. */
public final class Shared {
  private Shared() {}

  /** The path under {@code ../shared}. Skips the calling test when nothing is there. */
  public static Path path(String relative) {
    Path path = Path.of("..", "shared").resolve(relative);
    assumeTrue(Files.exists(path), path + " is not here; it cannot be shipped with the project");
    return path;
  }
}
