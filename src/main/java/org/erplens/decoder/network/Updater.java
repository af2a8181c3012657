package org.erplens.decoder.network;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.engine.Ops;
import org.erplens.decoder.engine.Session;
import org.erplens.decoder.layer.SubjectCorrections;
import org.erplens.decoder.layer.Weight;

/** Holds the weights of networks in training, moves them along their gradients, and bounds them. */
final class Updater {
  /**
   * An update reads each array several times, and each call has a fixed cost. So large weights go
   * in pieces of this size, which fit the cache, and the small ones are joined into one array.
   */
  private static final int PIECE = 1 << 15;

  /** A stretch of a group's values, with the optimizer's memory of it. */
  private record Piece(int from, int to, NDArray values, NDArray mean, NDArray variance) {}

  /** Weights that lie end to end in one array, and their weight decay. */
  private record Group(List<Weight> members, List<Piece> pieces, double decay) {}

  /** Weights as (filter, value), and the length that no filter may exceed. */
  private record Bounded(NDArray filters, NDArray bound) {}

  private final Session session;
  private final Training.Steps steps;
  private final int networks;
  private final List<Weight> all;
  private final List<NDArray> values = new ArrayList<>();
  private final List<Group> groups = new ArrayList<>();
  private final List<Bounded> bounded = new ArrayList<>();

  /**
   * Flat views of the small gradients, which stay in their memory once the first step has made
   * them.
   */
  private final Map<Integer, NDArray> gradients = new HashMap<>();

  private int step;

  /** {@code starts} has each network's weights. */
  Updater(Network network, List<List<float[]>> starts, Training.Steps steps, Session session) {
    this.session = session;
    this.steps = steps;
    this.networks = starts.size();
    this.all = network.weights();
    for (Weight weight : all) {
      long[] shape = weight.shape().clone();
      shape[0] *= networks;
      values.add(
          session.fill(
              buffer -> starts.forEach(start -> buffer.put(start.get(weight.index()))), shape));
    }
    List<Weight> trained = all.stream().filter(Weight::trained).toList();
    List<Weight> shared =
        trained.stream().filter(weight -> !SubjectCorrections.are(weight)).toList();
    group(shared.stream().filter(weight -> weight.size() <= PIECE).toList(), steps.weightDecay());
    shared.stream()
        .filter(weight -> weight.size() > PIECE)
        .forEach(weight -> group(List.of(weight), steps.weightDecay()));
    group(trained.stream().filter(SubjectCorrections::are).toList(), SubjectCorrections.DECAY);
    for (Weight weight : trained) {
      NDArray own = values.get(weight.index());
      if (Double.isFinite(weight.maxNorm())) {
        bounded.add(new Bounded(own.reshape(own.size(0), -1), session.constant(weight.maxNorm())));
      }
      values.set(weight.index(), Ops.leaf(own));
    }
  }

  /**
   * The weights of the networks from {@code first} up to {@code end}. They gather gradients, and
   * each step changes them in place.
   */
  List<NDArray> weights(int first, int end) {
    return end - first == networks
        ? values
        : all.stream()
            .map(
                weight ->
                    Ops.slice(
                        values.get(weight.index()),
                        0,
                        first * weight.shape()[0],
                        end * weight.shape()[0]))
            .toList();
  }

  /** One network's weights as they stand. */
  List<float[]> download(int network) {
    return weights(network, network + 1).stream()
        .map(array -> Ops.download(array.stopGradient()))
        .toList();
  }

  /** Takes one step with the gradients that have been gathered, and clears them. */
  void update(double rate) {
    step++;
    for (Group group : groups) {
      NDArray gradient = joined(group.members(), this::gradient);
      for (Piece piece : group.pieces()) {
        NDArray part = Ops.slice(gradient, 0, piece.from(), piece.to());
        if (steps.optimizer() == Tuning.Optimizer.SGD) {
          Ops.sgd(piece.values(), part, piece.mean(), rate, group.decay());
        } else {
          Ops.adam(
              piece.values(),
              part,
              piece.mean(),
              piece.variance(),
              step,
              rate,
              group.decay(),
              steps.optimizer() == Tuning.Optimizer.ADAMW);
        }
      }
      group.members().forEach(this::clearGradient);
    }
    for (Bounded one : bounded) {
      one.filters()
          .muli(one.bound().div(one.filters().norm(2, new int[] {1}, true).maximum(one.bound())));
    }
  }

  /** A large gradient is dropped, since clearing it and adding to it would take longer. */
  private void clearGradient(Weight weight) {
    NDArray leaf = values.get(weight.index());
    if (weight.size() <= PIECE) {
      Ops.clearGradient(leaf);
    } else {
      values.set(weight.index(), session.keep(Ops.leaf(leaf)));
      leaf.close();
    }
  }

  private NDArray gradient(Weight weight) {
    if (weight.size() > PIECE) {
      return values.get(weight.index()).getGradient().reshape(-1);
    }
    return gradients.computeIfAbsent(
        weight.index(), index -> session.keep(values.get(index).getGradient().reshape(-1)));
  }

  private void group(List<Weight> members, double decay) {
    if (members.isEmpty()) {
      return;
    }
    NDArray flat = joined(members, weight -> values.get(weight.index()).reshape(-1));
    int size = 0;
    for (Weight weight : members) {
      Shape shape = values.get(weight.index()).getShape();
      values.set(weight.index(), Ops.slice(flat, 0, size, size + shape.size()).reshape(shape));
      size += Math.toIntExact(shape.size());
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
    groups.add(new Group(members, pieces, decay));
  }

  private static NDArray joined(List<Weight> members, Function<Weight, NDArray> array) {
    NDList flat = new NDList();
    members.forEach(weight -> flat.add(array.apply(weight)));
    return flat.size() == 1 ? flat.get(0) : NDArrays.concat(flat);
  }
}
