package org.erplens.explain;

import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.Trials;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.Gradients;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.scijava.plugin.SciJavaPlugin;

/**
 * A way to share a decoder's output out among the samples of a trial, found as {@code @Plugin(type
 * = AttributionMethod.class, name = ..., description = ...)}.
 */
@Api
public interface AttributionMethod extends SciJavaPlugin {
  /**
   * Trials to explain.
   *
   * @param mix for each trial, the weights of the logits whose sum is the explained output
   * @param baselines for each trial, what stands for no signal; do not write to them
   * @param steps the effort that the user asked for; 0 leaves it to the method
   * @param rough whether a first estimate will do, as it does for a control
   */
  record Question(
      Decoder decoder,
      Trials trials,
      double[][] mix,
      List<float[]> baselines,
      int steps,
      boolean rough,
      long seed) {
    /** A release may add a part; methods are only given questions. */
    @Internal
    public Question {}

    /** The explained output for other inputs, one in place of each trial. */
    public double[] outputs(List<float[]> inputs, Progress progress) {
      double[][] logits = decoder.logits(trials.withTrials(inputs, trials.table()), progress);
      return IntStream.range(0, logits.length)
          .mapToDouble(trial -> Output.value(mix[trial], logits[trial]))
          .toArray();
    }

    /** The samples of each trial; do not write to them. */
    public List<float[]> inputs() {
      return IntStream.range(0, trials.count()).mapToObj(trials::trial).toList();
    }

    /** The decoder's gradients, for a method that says that it needs them. */
    public Gradients gradients() {
      return decoder.gradients().orElseThrow();
    }
  }

  /**
   * Signed attributions, laid out as the trials are.
   *
   * @param completenessErrors for each trial, by what share its attributions miss the sum that they
   *     should have; empty for a method that promises no sum
   */
  record Answer(List<float[]> values, double[] completenessErrors) {
    /** The answer of a method that promises no sum. */
    public Answer(List<float[]> values) {
      this(values, new double[0]);
    }
  }

  /** One attribution for each trial of the question. Several threads may call it at once. */
  Answer explain(Question question, Progress progress);

  /**
   * For a methods paragraph: a phrase that completes "Trials were explained by", and its source.
   */
  Step describe(int steps);

  /** Whether it serves only decoders that have gradients. */
  default boolean needsGradients() {
    return true;
  }

  /** Whether its result depends on the question's baselines. */
  default boolean usesBaseline() {
    return false;
  }

  /**
   * Whether values are per unit of the input, as gradients are, rather than parts of the output.
   */
  default boolean perUnitOfInput() {
    return false;
  }

  /**
   * Whether each value is the trial less its baseline, times a gradient. Such attributions of waves
   * can be split over frequency.
   */
  default boolean isInputTimesGradient() {
    return false;
  }
}
