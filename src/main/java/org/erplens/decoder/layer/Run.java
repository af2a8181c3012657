package org.erplens.decoder.layer;

import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.erplens.decoder.engine.Convolution;
import org.erplens.decoder.engine.Ops;
import org.erplens.decoder.engine.Session;
import org.jspecify.annotations.Nullable;

/**
 * One pass of one batch through a network: its weights, and in training what training needs.
 *
 * <p>Several networks of one architecture can run side by side, each on a batch of its own, as one
 * network with that many times the maps. Their weights then follow each other along the first axis,
 * and their values along the axis of maps. Only the layers that mix maps need to know.
 */
public final class Run {
  private final Session session;
  private final List<NDArray> weights;
  private final int networks;
  private @Nullable NDArray subjects;
  private final @Nullable TrainingStep training;
  private final List<NDArray> penalties = new ArrayList<>();

  /**
   * What only a training step has.
   *
   * @param moments those of the batch, which is the function's first argument, for so many taps
   */
  public record TrainingStep(
      Masks masks, BiFunction<NDArray, Integer, LagMoments.Moments> moments, double smoothness) {}

  /** The random part of dropout. */
  @FunctionalInterface
  public interface Masks {
    /**
     * For each network in turn, so many values that are zero where this dropout layer drops, and
     * elsewhere the factor that keeps their mean at 1.
     */
    NDArray of(int layer, long size);
  }

  /** One network in evaluation mode. */
  public Run(Session session, List<NDArray> weights) {
    this(session, weights, 1, null);
  }

  /** A run in evaluation mode if {@code training} is null. */
  public Run(
      Session session, List<NDArray> weights, int networks, @Nullable TrainingStep training) {
    this.session = session;
    this.networks = networks;
    this.weights = weights;
    this.training = training;
  }

  public Session session() {
    return session;
  }

  /** How many networks run side by side. */
  public int networks() {
    return networks;
  }

  /** Each network's matrix on the left times its matrix on the right; all lie one below another. */
  NDArray product(NDArray left, NDArray right) {
    return networks == 1
        ? left.matMul(right)
        : left.reshape(networks, -1, left.size(1))
            .batchMatMul(right.reshape(networks, left.size(1), -1))
            .reshape(left.size(0), -1);
  }

  /** Each network's (row, feature) times the transpose of its (unit, feature), plus its bias. */
  NDArray linear(NDArray rows, NDArray kernel, NDArray bias) {
    if (networks > 1) {
      return product(kernel, rows.swapAxes(0, 1)).swapAxes(0, 1).add(bias);
    }
    return training == null
        ? Ops.linear(rows, kernel, bias)
        : Convolution.dense(rows, kernel, bias, session);
  }

  public NDArray get(Weight weight) {
    return weights.get(weight.index());
  }

  public NDArray constant(double value) {
    return session.constant(value);
  }

  public @Nullable TrainingStep training() {
    return training;
  }

  /** Each trial's subject by number, which the first layer has found for the last. */
  NDArray subjects() {
    return Objects.requireNonNull(subjects);
  }

  void setSubjects(NDArray numbers) {
    subjects = numbers;
  }

  /** Adds a scalar to the loss. */
  public void penalize(NDArray penalty) {
    penalties.add(penalty);
  }

  public List<NDArray> penalties() {
    return List.copyOf(penalties);
  }
}
