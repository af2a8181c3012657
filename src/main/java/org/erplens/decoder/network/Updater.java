package org.erplens.decoder.network;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.engine.Ops;
import org.erplens.decoder.engine.Session;
import org.erplens.decoder.layer.Weight;

/** Holds a network's weights during a fit, moves them along their gradients, and bounds them. */
final class Updater {
  /**
   * An update reads each array several times, and each call has a fixed cost. So large weights go
   * in pieces of this size, which fit the cache, and the small ones are joined into one array.
   */
  private static final int PIECE = 1 << 15;

  /** A stretch of a group's values, with the optimizer's memory of it. */
  private record Piece(int from, int to, NDArray values, NDArray mean, NDArray variance) {}

  /** Weights that lie end to end in one array. */
  private record Group(List<Weight> members, List<Piece> pieces) {}

  private final Session session;
  private final Training.Steps steps;
  private final List<Weight> trained;
  private final List<NDArray> values;
  private final List<Group> groups = new ArrayList<>();
  private int step;

  Updater(Network network, List<float[]> start, Training.Steps steps, Session session) {
    this.session = session;
    this.steps = steps;
    this.values = new ArrayList<>(network.upload(start, session));
    this.trained = network.weights().stream().filter(Weight::trained).toList();
    group(trained.stream().filter(weight -> weight.size() <= PIECE).toList());
    trained.stream()
        .filter(weight -> weight.size() > PIECE)
        .forEach(weight -> group(List.of(weight)));
  }

  /** The weights as they stand. Each step changes them in place. */
  List<NDArray> weights() {
    return Collections.unmodifiableList(values);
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
    for (Group group : groups) {
      NDArray gradient =
          joined(group.members(), weight -> leaves.get(weight.index()).getGradient());
      for (Piece piece : group.pieces()) {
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
    }
    for (Weight weight : trained) {
      if (Double.isFinite(weight.maxNorm())) {
        NDArray units = values.get(weight.index()).reshape(weight.shape()[0], -1);
        NDArray bound = session.constant(weight.maxNorm());
        units.muli(bound.div(units.norm(2, new int[] {1}, true).maximum(bound)));
      }
    }
  }

  private void group(List<Weight> members) {
    if (members.isEmpty()) {
      return;
    }
    NDArray flat = joined(members, weight -> values.get(weight.index()));
    int size = 0;
    for (Weight weight : members) {
      values.set(
          weight.index(), Ops.slice(flat, 0, size, size + weight.size()).reshape(weight.shape()));
      size += weight.size();
    }
    int length = session.onGpu() ? size : PIECE;
    List<Piece> pieces = new ArrayList<>();
    for (int from = 0; from < size; from += length) {
      int to = Math.min(size, from + length);
      pieces.add(
          new Piece(
              from,
              to,
              Ops.slice(flat, 0, from, to),
              session.zeros(to - from),
              session.zeros(steps.optimizer() == Tuning.Optimizer.SGD ? 1 : to - from)));
    }
    groups.add(new Group(members, pieces));
  }

  private static NDArray joined(List<Weight> members, Function<Weight, NDArray> array) {
    NDList flat = new NDList();
    members.forEach(weight -> flat.add(array.apply(weight).reshape(-1)));
    return flat.size() == 1 ? flat.get(0) : NDArrays.concat(flat);
  }
}
