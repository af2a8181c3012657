package org.erplens.decoder.network;

import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.List;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.engine.Ops;
import org.erplens.decoder.engine.Session;
import org.erplens.decoder.layer.Weight;

/**
 * Moves a network's weights along their gradients, in place, and keeps them within their bounds.
 */
final class Updater {
  /** An update reads each array several times, so large ones go in pieces that fit the cache. */
  private static final int PIECE = 1 << 15;

  private record Piece(int from, int to, NDArray values, NDArray mean, NDArray variance) {}

  private final Session session;
  private final Training.Steps steps;
  private final List<Weight> trained;
  private final List<NDArray> values;
  private final List<List<Piece>> pieces = new ArrayList<>();
  private int step;

  Updater(Network network, List<NDArray> values, Training.Steps steps, Session session) {
    this.session = session;
    this.steps = steps;
    this.values = values;
    this.trained = network.weights().stream().filter(Weight::trained).toList();
    for (Weight weight : trained) {
      int length = session.onGpu() ? weight.size() : PIECE;
      NDArray flat = values.get(weight.index()).reshape(-1);
      List<Piece> parts = new ArrayList<>();
      for (int from = 0; from < weight.size(); from += length) {
        int to = Math.min(weight.size(), from + length);
        parts.add(
            new Piece(
                from,
                to,
                Ops.slice(flat, 0, from, to),
                session.zeros(to - from),
                session.zeros(steps.optimizer() == Tuning.Optimizer.SGD ? 1 : to - from)));
      }
      pieces.add(parts);
    }
  }

  /** The weights as starting points for one step's gradients. */
  List<NDArray> leaves() {
    List<NDArray> leaves = new ArrayList<>(values);
    trained.forEach(weight -> leaves.set(weight.index(), Ops.leaf(values.get(weight.index()))));
    return leaves;
  }

  /** Takes one step with the gradients that the leaves have gathered. */
  void update(List<NDArray> leaves, double rate) {
    step++;
    for (int i = 0; i < trained.size(); i++) {
      Weight weight = trained.get(i);
      NDArray gradient = leaves.get(weight.index()).getGradient().reshape(-1);
      for (Piece piece : pieces.get(i)) {
        NDArray part = Ops.slice(gradient, 0, piece.from(), piece.to());
        if (steps.optimizer() == Tuning.Optimizer.SGD) {
          Ops.sgd(piece.values(), part, piece.mean(), rate, steps.weightDecay());
        } else {
          Ops.adam(
              piece.values(),
              part,
              piece.mean(),
              piece.variance(),
              step,
              rate,
              steps.weightDecay(),
              steps.optimizer() == Tuning.Optimizer.ADAMW);
        }
      }
      if (Double.isFinite(weight.maxNorm())) {
        NDArray units = values.get(weight.index()).reshape(weight.shape()[0], -1);
        NDArray bound = session.constant(weight.maxNorm());
        units.muli(bound.div(units.square().sum(new int[] {1}, true).sqrt().maximum(bound)));
      }
    }
  }
}
