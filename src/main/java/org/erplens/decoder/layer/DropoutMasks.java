package org.erplens.decoder.layer;

import ai.djl.ndarray.NDArray;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.erplens.decoder.engine.Ops;
import org.erplens.decoder.engine.Session;

/**
 * Dropout masks from one fit's own generator; libtorch's is shared by all threads, so fits side by
 * side would not repeat. A mask is a window at a random place in a long row of independent draws,
 * which costs nothing per step.
 */
public final class DropoutMasks {
  private static final int SPARE = 1 << 18;

  private final Session session;
  private final SplittableRandom random;
  private final Map<Double, NDArray> rows = new HashMap<>();

  public DropoutMasks(Session session, SplittableRandom random) {
    this.session = session;
    this.random = random;
  }

  /** Zeros with probability {@code share}, and elsewhere the factor that keeps the mean at 1. */
  NDArray next(double share, long size) {
    NDArray row = rows.get(share);
    if (row == null || row.size() < size + SPARE) {
      float kept = (float) (1 / (1 - share));
      row =
          session.keep(
              session.fill(
                  buffer -> {
                    while (buffer.hasRemaining()) {
                      buffer.put(random.nextDouble() < share ? 0 : kept);
                    }
                  },
                  size + SPARE));
      rows.put(share, row);
    }
    long start = random.nextLong(row.size() - size + 1);
    return Ops.slice(row, 0, start, start + size);
  }
}
