package org.erplens.decoder.network;

import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.erplens.decoder.engine.Session;
import org.erplens.decoder.layer.Blueprint;

/**
 * For each dropout layer, one long row of independent draws. A mask is a window at a random place
 * in its row, which costs nothing per step.
 */
final class DropoutMasks {
  /** How many places a window can start at. */
  static final int STARTS = 1 << 17;

  private DropoutMasks() {}

  /** The length of a row that serves batches of up to so many trials. */
  static int length(Blueprint.Dropped layer, int batchSize) {
    return Math.addExact(STARTS, Math.multiplyExact(layer.values(), batchSize));
  }

  /** The rows of each layer as (network, place), from each network's seed. */
  static List<NDArray> rows(Network network, int batchSize, long[] seeds, Session session) {
    List<NDArray> rows = new ArrayList<>();
    for (Blueprint.Dropped layer : network.blueprint().dropouts()) {
      int length = length(layer, batchSize);
      int number = rows.size();
      rows.add(
          session.fill(
              buffer -> {
                for (long seed : seeds) {
                  buffer.put(row(layer.share(), length, new SplittableRandom(seed + number)));
                }
              },
              seeds.length,
              length));
    }
    return rows;
  }

  private static float[] row(double share, int length, SplittableRandom random) {
    float kept = (float) (1 / (1 - share));
    float[] row = new float[length];
    for (int i = 0; i < length; i++) {
      row[i] = random.nextDouble() < share ? 0 : kept;
    }
    return row;
  }
}
