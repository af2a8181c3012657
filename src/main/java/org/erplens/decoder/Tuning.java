package org.erplens.decoder;

import org.erplens.data.StepKey;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.jspecify.annotations.Nullable;

/**
 * The user's choices for a decoder. Null leaves a choice to the decoder.
 *
 * @param patience passes without a better validation loss before training stops; 0 never stops
 * @param minChange the least fall of the validation loss that counts as better
 * @param smoothness the weight of Manor and Geva's penalty on the first spatial layer
 * @param filters the number of filters in the first layer
 * @param kernel the length of the first temporal kernel, in samples
 * @param width a factor on the filter counts
 */
@Api
public record Tuning(
    @Nullable Optimizer optimizer,
    @Nullable Double learningRate,
    @Nullable Schedule schedule,
    @Nullable Double weightDecay,
    @Nullable Integer passes,
    @Nullable Integer batchSize,
    @Nullable Integer patience,
    @Nullable Double minChange,
    @Nullable Double validationShare,
    @Nullable Balance balance,
    @Nullable Scaling scaling,
    @Nullable Boolean augment,
    @Nullable Double smoothness,
    @Nullable Integer filters,
    @Nullable Integer kernel,
    @Nullable Double dropout,
    @Nullable Double width) {
  /** A release may add a choice, so start from {@link #NONE}. */
  @Internal
  public Tuning {}

  /** Leaves everything to the decoder. */
  public static final Tuning NONE =
      new Tuning(
          null, null, null, null, null, null, null, null, null, null, null, null, null, null, null,
          null, null);

  /** The weight of the smoothness penalty, in the step that describes a decoder. */
  @Internal public static final StepKey<Double> SMOOTHNESS = StepKey.number("smoothness");

  /** How weights follow their gradients. SGD has a momentum of 0.9. */
  public enum Optimizer {
    /** Adam (Kingma and Ba, 2015). */
    ADAM,
    /** Adam with decoupled weight decay. */
    ADAMW,
    /** Stochastic gradient descent. */
    SGD
  }

  /** How the learning rate moves during training. */
  public enum Schedule {
    /** It stays as it is. */
    CONSTANT,
    /** It rises to its peak over 30% of the steps, and then falls. */
    ONE_CYCLE
  }

  /** What is done about classes of unequal size, in the training trials. */
  public enum Balance {
    /** Nothing. */
    NONE,
    /** Each trial weighs the inverse share of its class. */
    WEIGHTS,
    /** That, times the inverse share of its experiment. */
    WEIGHTS_BY_EXPERIMENT,
    /** Smaller classes are drawn with replacement to match the largest. */
    OVERSAMPLE,
    /** Larger classes are cut to the smallest. */
    UNDERSAMPLE
  }

  /** How inputs are scaled, by figures from the training trials. */
  public enum Scaling {
    /** Not at all. */
    NONE,
    /** Each row by its mean and standard deviation. */
    STANDARD,
    /** Each row by its median and MAD, with artifacts clipped. */
    ROBUST,
    /** Each sample of each row by its own mean and standard deviation. */
    POINTWISE
  }

  /** Whether anything is done about classes of unequal size. */
  @Internal
  public boolean balances() {
    return balance != null && balance != Balance.NONE;
  }

  /** These choices, with at most so many passes over the training trials. */
  public Tuning withPasses(int count) {
    return with(count, dropout, smoothness);
  }

  /** These choices, with this share dropped by dropout. */
  public Tuning withDropout(double share) {
    return with(passes, share, smoothness);
  }

  /** These choices, with this weight of the smoothness penalty. */
  public Tuning withSmoothness(double weight) {
    return with(passes, dropout, weight);
  }

  private Tuning with(@Nullable Integer count, @Nullable Double share, @Nullable Double weight) {
    return new Tuning(
        optimizer,
        learningRate,
        schedule,
        weightDecay,
        count,
        batchSize,
        patience,
        minChange,
        validationShare,
        balance,
        scaling,
        augment,
        weight,
        filters,
        kernel,
        share,
        width);
  }
}
