package org.erplens.decoder.layer;

import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.List;
import org.erplens.decoder.engine.Session;
import org.jspecify.annotations.Nullable;

/** One pass of one batch through a network: its weights, and in training what training needs. */
public final class Run {
  private final Session session;
  private final List<NDArray> weights;
  private final @Nullable TrainingStep training;
  private final List<NDArray> penalties = new ArrayList<>();

  /**
   * What only a training step has.
   *
   * @param trials the batch's trials by number, or none if they were altered and will not recur
   */
  public record TrainingStep(
      DropoutMasks masks, LagMoments moments, int[] trials, double smoothness) {}

  /** A run in evaluation mode if {@code training} is null. */
  public Run(Session session, List<NDArray> weights, @Nullable TrainingStep training) {
    this.session = session;
    this.weights = weights;
    this.training = training;
  }

  public Session session() {
    return session;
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

  /** Adds a scalar to the loss. */
  public void penalize(NDArray penalty) {
    penalties.add(penalty);
  }

  public List<NDArray> penalties() {
    return List.copyOf(penalties);
  }
}
