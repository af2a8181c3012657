package org.erplens.decoder;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.decoder.onnx.Graph;
import org.erplens.util.Api;
import org.erplens.util.Internal;

/** A fitted decoder. It is immutable, holds no native memory, and serves any number of threads. */
@Api
public interface Decoder {
  /**
   * For each trial, one logit per class; their softmax gives the probabilities. The trials are
   * unscaled, and have the rows and samples of those that the decoder was fitted to.
   */
  double[][] logits(Trials trials, Progress progress);

  /** All that is needed to make this decoder again. */
  DecoderState state();

  /** The learning curve; empty for a decoder that is not trained in passes, or that was loaded. */
  default List<PassLoss> curve() {
    return List.of();
  }

  /** Access to its gradients, if it has any. */
  default Optional<Gradients> gradients() {
    return Optional.empty();
  }

  /** Its first filters, if it is a network that has any. */
  default Optional<LearnedFilters> filters() {
    return Optional.empty();
  }

  /** The subjects for whom it has weights of their own, which it tells by their names. */
  @Internal
  default Set<String> knownSubjects() {
    return Set.of();
  }

  /**
   * Adds itself to an ONNX graph, from unscaled (trial, row, sample) to the logits as (trial,
   * class).
   *
   * @param subject whose trials they are, or empty
   */
  @Internal
  default void export(Graph graph, String subject) {
    throw UserError.of("This kind of decoder has no form in ONNX.", "Train lensnet instead.");
  }

  /**
   * The same decoder, kept ready on its device for many small calls from one thread at a time.
   *
   * @param closers is handed whatever must be run to free it
   */
  @Internal
  default Decoder opened(Consumer<Runnable> closers, Progress progress) {
    return this;
  }

  /** For each trial, the probability of each class. */
  default double[][] probabilities(Trials trials, Progress progress) {
    return Arrays.stream(logits(trials, progress)).map(Decoder::softmax).toArray(double[][]::new);
  }

  /** The probabilities that one trial's logits stand for. */
  static double[] softmax(double[] logits) {
    double largest = Arrays.stream(logits).max().orElseThrow();
    double[] shares = Arrays.stream(logits).map(logit -> Math.exp(logit - largest)).toArray();
    double sum = Arrays.stream(shares).sum();
    return Arrays.stream(shares).map(share -> share / sum).toArray();
  }
}
