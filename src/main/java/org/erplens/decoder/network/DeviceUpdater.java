package org.erplens.decoder.network;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.engine.Ops;
import org.erplens.decoder.engine.Session;
import org.erplens.decoder.layer.Weight;

/** Updates networks that run side by side, without leaving the device. */
final class DeviceUpdater implements Updater {
  /** Weights of one decay, end to end in one array, with the optimizer's memory of them. */
  private record Group(
      List<Weight> members, double decay, NDArray values, NDArray mean, NDArray variance) {}

  /** Weights as (filter, value), and the length that no filter may exceed. */
  private record Bounded(NDArray filters, NDArray bound) {}

  private final Session session;
  private final Tuning.Optimizer optimizer;
  private final int networks;
  private final List<Weight> all;
  private final List<NDArray> values = new ArrayList<>();
  private final List<Group> groups = new ArrayList<>();
  private final List<Bounded> bounded = new ArrayList<>();

  /** Flat views of the gradients, which stay in their memory once the first step has made them. */
  private final Map<Integer, NDArray> gradients = new HashMap<>();

  private int step;

  /** {@code starts} has each network's weights. */
  DeviceUpdater(
      Network network, List<List<float[]>> starts, Training.Steps steps, Session session) {
    this.session = session;
    this.optimizer = steps.optimizer();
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
    trained.stream()
        .collect(
            Collectors.groupingBy(
                weight -> Updater.decay(weight, steps), TreeMap::new, Collectors.toList()))
        .forEach(this::group);
    for (Weight weight : trained) {
      NDArray own = values.get(weight.index());
      if (Double.isFinite(weight.maxNorm())) {
        bounded.add(new Bounded(own.reshape(own.size(0), -1), session.constant(weight.maxNorm())));
      }
      values.set(weight.index(), Ops.leaf(own));
    }
  }

  @Override
  public List<NDArray> weights(int first, int end) {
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

  @Override
  public void update(double rate) {
    step++;
    for (Group group : groups) {
      NDArray gradient = joined(group.members(), this::gradient);
      if (optimizer == Tuning.Optimizer.SGD) {
        Ops.sgd(group.values(), gradient, group.mean(), rate, group.decay());
      } else {
        Ops.adam(
            group.values(),
            gradient,
            group.mean(),
            group.variance(),
            step,
            rate,
            group.decay(),
            optimizer == Tuning.Optimizer.ADAMW);
      }
      group.members().forEach(weight -> Ops.clearGradient(values.get(weight.index())));
    }
    for (Bounded one : bounded) {
      one.filters()
          .muli(one.bound().div(one.filters().norm(2, new int[] {1}, true).maximum(one.bound())));
    }
  }

  private NDArray gradient(Weight weight) {
    return gradients.computeIfAbsent(
        weight.index(), index -> session.keep(values.get(index).getGradient().reshape(-1)));
  }

  private void group(double decay, List<Weight> members) {
    NDArray flat = joined(members, weight -> values.get(weight.index()).reshape(-1));
    long size = 0;
    for (Weight weight : members) {
      Shape shape = values.get(weight.index()).getShape();
      values.set(weight.index(), Ops.slice(flat, 0, size, size + shape.size()).reshape(shape));
      size += shape.size();
    }
    groups.add(
        new Group(
            members,
            decay,
            flat,
            session.zeros(size),
            session.zeros(optimizer == Tuning.Optimizer.SGD ? 1 : size)));
  }

  private static NDArray joined(List<Weight> members, Function<Weight, NDArray> array) {
    NDList flat = new NDList();
    members.forEach(weight -> flat.add(array.apply(weight)));
    return flat.size() == 1 ? flat.get(0) : NDArrays.concat(flat);
  }
}
