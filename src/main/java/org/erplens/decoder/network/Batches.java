package org.erplens.decoder.network;

import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.List;
import org.erplens.decoder.layer.LagMoments;
import org.erplens.decoder.layer.Run;

/** Hands batches to networks that run side by side, and finds the loss of what comes back. */
interface Batches {
  /**
   * One batch each for the networks from {@code first} up to {@code end}.
   *
   * @param step counts from 0 within the pass
   * @param from the place of the batch's first trial in each network's order
   */
  record Batch(int first, int end, int step, int from, int size) {
    int networks() {
      return end - first;
    }

    /** The batches of one step. Neighbours share one if they have equally many trials left. */
    static List<Batch> of(List<Draws> draws, int step, int batchSize) {
      int from = step * batchSize;
      int[] sizes =
          draws.stream().mapToInt(one -> Math.min(batchSize, one.order().length - from)).toArray();
      List<Batch> batches = new ArrayList<>();
      int first = 0;
      for (int end = 1; end <= sizes.length; end++) {
        if (end == sizes.length || sizes[end] != sizes[first]) {
          if (sizes[first] > 0) {
            batches.add(new Batch(first, end, step, from, sizes[first]));
          }
          first = end;
        }
      }
      return batches;
    }
  }

  /** Starts a pass, with each network's draws. */
  void begin(List<Draws> draws);

  /** The scaled and shifted trials, in the order of axes that the network takes. */
  NDArray input(Batch batch);

  /** The batch's dropout masks, cut from these {@link DropoutMasks#rows}. */
  Run.Masks masks(Batch batch, List<NDArray> rows);

  /** The moments of the batch's input for a kernel of so many taps. */
  LagMoments.Moments moments(Batch batch, NDArray input, int taps);

  /** Adds the batch's loss to that of the pass, and returns its mean's gradient by the logits. */
  NDArray lossGradient(Batch batch, NDArray logits);

  /** For each network, the weighted sum of its trials' losses since the pass began. */
  double[] losses();
}
