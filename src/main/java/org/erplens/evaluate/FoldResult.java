package org.erplens.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.erplens.data.PassLoss;
import org.erplens.decoder.Decoder;
import org.erplens.stats.split.Fold;

/**
 * What came of one fold.
 *
 * @param reason a sentence on why the fold does not count; empty if it does
 * @param logits one row per trial of {@code fold.test()}; no rows if no decoder was fitted
 * @param scale the factor by which calibration scaled them
 * @param source gives the fitted decoder, perhaps from a file, so that all need not be in memory
 */
public record FoldResult(
    Fold fold,
    Status status,
    String reason,
    double[][] logits,
    double scale,
    List<PassLoss> curve,
    double trainingSeconds,
    double inferenceSeconds,
    Messages messages,
    Supplier<Optional<Decoder>> source) {
  /** Only folds that are {@link #OK} are averaged. */
  public enum Status {
    OK,
    DIVERGED,
    /** Nothing was fitted. */
    TRAINING_LACKS_CLASS,
    /** The predictions are sound, but they have no AUC. */
    TEST_LACKS_CLASS
  }

  /** A fold that ended without a decoder. */
  static FoldResult failed(Fold fold, Status status, String reason, List<PassLoss> curve) {
    return new FoldResult(
        fold, status, reason, new double[0][], 1, curve, 0, 0, Messages.NONE, Optional::empty);
  }

  /** Whether there are probabilities for the test trials. */
  public boolean predicted() {
    return logits.length > 0;
  }

  /** One row per trial of {@code fold.test()}, or none. */
  public double[][] probabilities() {
    return Arrays.stream(logits).map(Decoder::softmax).toArray(double[][]::new);
  }

  /** The fitted decoder, if there is one and it was kept. Each call may read it from its file. */
  public Optional<Decoder> decoder() {
    return source.get();
  }

  public FoldResult withSource(Supplier<Optional<Decoder>> other) {
    return with(messages, other);
  }

  FoldResult withMessages(Messages said) {
    return with(said, source);
  }

  private FoldResult with(Messages said, Supplier<Optional<Decoder>> other) {
    return new FoldResult(
        fold, status, reason, logits, scale, curve, trainingSeconds, inferenceSeconds, said, other);
  }
}
