package org.erplens.decoder.network;

import ai.djl.ndarray.NDArray;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.engine.Ops;
import org.erplens.decoder.engine.Session;
import org.erplens.decoder.layer.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Updates one network from Java, in the engine's own memory. libtorch would take a dozen calls that
 * each go through all the weights; here they are read once, in pieces that fit the cache.
 */
final class HostUpdater implements Updater {
  private static final int PIECE = 1 << 12;

  /** A larger gradient is dropped, since clearing it and adding to it would take longer. */
  private static final int MOST_CLEARED = 1 << 15;

  private final Session session;
  private final Training.Steps steps;
  private final List<NDArray> arrays = new ArrayList<>();
  private final List<Trained> trained = new ArrayList<>();
  private final float[] values;
  private final float[] gradient;
  private final float[] mean;
  private final float[] variance;
  private final float[] zeros;
  private int step;

  /** The memory of some weights, and the optimizer's memory of them. */
  private static final class Trained {
    final Weight weight;
    final FloatBuffer values;
    final FloatBuffer mean;
    final FloatBuffer variance;
    @Nullable FloatBuffer gradient;

    Trained(Weight weight, NDArray values, NDArray mean, NDArray variance) {
      this.weight = weight;
      this.values = Ops.memory(values);
      this.mean = Ops.memory(mean);
      this.variance = Ops.memory(variance);
    }
  }

  HostUpdater(Network network, List<float[]> start, Training.Steps steps, Session session) {
    this.session = session;
    this.steps = steps;
    for (Weight weight : network.weights()) {
      NDArray array = session.upload(start.get(weight.index()), weight.shape());
      arrays.add(weight.trained() ? Ops.leaf(array) : array);
      if (weight.trained()) {
        trained.add(
            new Trained(
                weight,
                array,
                session.zeros(weight.size()),
                session.zeros(sgd() ? 1 : weight.size())));
      }
    }
    int longest = trained.stream().mapToInt(one -> piece(one.weight)).max().orElse(0);
    values = new float[longest];
    gradient = new float[longest];
    mean = new float[longest];
    variance = new float[longest];
    zeros = new float[longest];
  }

  @Override
  public List<NDArray> weights(int first, int end) {
    return arrays;
  }

  @Override
  public void update(double rate) {
    step++;
    for (Trained one : trained) {
      int size = one.weight.size();
      NDArray leaf = arrays.get(one.weight.index());
      if (size > MOST_CLEARED) {
        move(one, Ops.memory(leaf.getGradient()), rate);
        arrays.set(one.weight.index(), session.keep(Ops.leaf(leaf)));
        leaf.close();
        continue;
      }
      if (one.gradient == null) {
        one.gradient = Ops.memory(session.keep(leaf.getGradient()));
      }
      FloatBuffer kept = one.gradient;
      move(one, kept, rate);
      for (int from = 0; from < size; from += zeros.length) {
        kept.put(from, zeros, 0, Math.min(zeros.length, size - from));
      }
    }
  }

  private void move(Trained one, FloatBuffer gradients, double rate) {
    Weight weight = one.weight;
    float decay = (float) Updater.decay(weight, steps);
    int size = weight.size();
    int piece = piece(weight);
    for (int from = 0; from < size; from += piece) {
      int count = Math.min(piece, size - from);
      one.values.get(from, values, 0, count);
      gradients.get(from, gradient, 0, count);
      one.mean.get(from, mean, 0, count);
      if (steps.optimizer() == Tuning.Optimizer.ADAMW) {
        scale(values, 0, count, (float) (1 - rate * decay));
      } else if (decay > 0) {
        addDecay(count, decay);
      }
      if (sgd()) {
        descend(count, (float) rate);
      } else {
        one.variance.get(from, variance, 0, count);
        double root = Math.sqrt(1 - Math.pow(0.999, step));
        average(count);
        adam(count, (float) (rate * root / (1 - Math.pow(0.9, step))), (float) (1e-8 * root));
        one.variance.put(from, variance, 0, count);
      }
      if (Double.isFinite(weight.maxNorm())) {
        bound(count, filter(weight), weight.maxNorm());
      }
      one.mean.put(from, mean, 0, count);
      one.values.put(from, values, 0, count);
    }
  }

  // Each loop stands alone, since Java uses vector instructions only for short ones.
  private void addDecay(int count, float decay) {
    for (int i = 0; i < count; i++) {
      gradient[i] += decay * values[i];
    }
  }

  private void descend(int count, float rate) {
    for (int i = 0; i < count; i++) {
      mean[i] = 0.9f * mean[i] + rate * gradient[i];
      values[i] -= mean[i];
    }
  }

  private void average(int count) {
    for (int i = 0; i < count; i++) {
      mean[i] = 0.9f * mean[i] + 0.1f * gradient[i];
      variance[i] = 0.999f * variance[i] + 0.001f * gradient[i] * gradient[i];
    }
  }

  private void adam(int count, float rate, float epsilon) {
    for (int i = 0; i < count; i++) {
      values[i] -= rate * mean[i] / ((float) Math.sqrt(variance[i]) + epsilon);
    }
  }

  private void bound(int count, int filter, double longest) {
    for (int from = 0; from < count; from += filter) {
      double squares = 0;
      for (int i = from; i < from + filter; i++) {
        squares += values[i] * values[i];
      }
      if (squares > longest * longest) {
        scale(values, from, from + filter, (float) (longest / Math.sqrt(squares)));
      }
    }
  }

  private static void scale(float[] some, int from, int to, float factor) {
    for (int i = from; i < to; i++) {
      some[i] *= factor;
    }
  }

  private boolean sgd() {
    return steps.optimizer() == Tuning.Optimizer.SGD;
  }

  private static int filter(Weight weight) {
    return (int) (weight.size() / weight.shape()[0]);
  }

  /** Whole filters, so that each can be bounded within its piece. */
  private static int piece(Weight weight) {
    return Math.max(1, PIECE / filter(weight)) * filter(weight);
  }
}
