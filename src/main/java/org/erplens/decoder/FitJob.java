package org.erplens.decoder;

import org.erplens.data.Trials;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.jspecify.annotations.Nullable;

/**
 * One decoder to fit. Every trial has a class, and every class has training trials.
 *
 * @param name names the fit in progress and learning curves
 * @param validation trials that only watch the training and stop it; may be none
 * @param device {@code auto}, {@code cpu}, {@code gpu} or {@code gpu:N}
 * @param start a fitted decoder of the same kind to fine-tune
 */
@Api
public record FitJob(
    String name,
    Trials training,
    Trials validation,
    Tuning tuning,
    long seed,
    String device,
    @Nullable DecoderState start) {
  /** A release may add a part, so use {@link #of}. */
  @Internal
  public FitJob {}

  /** A fit from scratch on the CPU, with no validation trials. */
  public static FitJob of(Trials training, Tuning tuning, long seed) {
    return new FitJob("fit", training, training.select(new int[0]), tuning, seed, "cpu", null);
  }

  /** The same job, going on from another decoder, or from none. */
  @Internal
  public FitJob startingFrom(@Nullable DecoderState other) {
    return new FitJob(name, training, validation, tuning, seed, device, other);
  }

  /** That of the training trials. */
  public InputShape shape() {
    return InputShape.of(training);
  }
}
