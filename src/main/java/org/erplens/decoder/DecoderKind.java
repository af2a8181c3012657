package org.erplens.decoder;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.UserError;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.scijava.plugin.SciJavaPlugin;

/**
 * A family of decoders, found as {@code @Plugin(type = DecoderKind.class, name = ..., description =
 * ...)}. Networks extend {@code Architecture}, which does all but state the layers.
 */
@Api
public interface DecoderKind extends SciJavaPlugin {
  /** The most folds that a GPU trains at once: they must fit its memory, and a stop loses them. */
  @Internal int MOST_TOGETHER = 64;

  /**
   * The size of a decoder.
   *
   * @param parameters the number of fitted values
   * @param multiplyAdds those needed to decode one trial
   */
  record Size(long parameters, long multiplyAdds) {}

  /**
   * Fits a decoder. The same job gives the same decoder, whatever else runs beside it.
   *
   * @throws Diverged if the fit ended in numbers that mean nothing
   */
  Decoder fit(FitJob job, Progress progress);

  /** Whether, on this device, {@link #fitTogether} is faster than one fit after another. */
  @Internal
  default boolean fasterTogether(String device, Progress progress) {
    return false;
  }

  /** Whether jobs of different subjects learn from each other's trials in {@link #fitTogether}. */
  @Internal
  default boolean learnsAcrossSubjects() {
    return false;
  }

  /**
   * Fits a decoder for each of some jobs, which differ only in name, trials and seed. If a fit
   * diverged, this throws {@link Diverged}, or asking for that decoder does.
   */
  @Internal
  default List<Supplier<Decoder>> fitTogether(List<FitJob> jobs, Progress progress) {
    return jobs.stream().<Supplier<Decoder>>map(job -> () -> fit(job, progress)).toList();
  }

  /** Makes a fitted decoder again from its state. */
  Decoder restore(InputShape shape, DecoderState state, String device);

  /** The size for this input; a {@link UserError} says what the input lacks. */
  Size size(InputShape shape, Tuning tuning);

  /** For a methods paragraph: what this decoder is, and how it is fitted. */
  Step describe(InputShape shape, Tuning tuning);

  /** The share of the training trials that it wants set aside to validate. */
  default double validationShare(Tuning tuning) {
    return 0;
  }

  /** The learning rate with which it fine-tunes; none if it has no such thing. */
  default OptionalDouble fineTuningRate(Tuning tuning) {
    return OptionalDouble.empty();
  }

  /** The most passes that a fit will report; 0 if it is not trained in passes. */
  default int passes(Tuning tuning) {
    return 0;
  }

  /**
   * Whether its decoders have {@link Decoder#gradients}, so that a method that needs them is
   * refused before training.
   */
  default boolean hasGradients() {
    return true;
  }

  /** Whether it is made for scaleograms, so that a user who gives it waves is warned. */
  @Internal
  default boolean isForScaleograms() {
    return false;
  }

  /**
   * Whether any choice of a {@link Tuning} matters to it, other than whether classes are balanced.
   */
  default boolean tunable() {
    return true;
  }

  /**
   * The share of the expected log-odds that {@link Calibrator} gives it. That is below 1, since the
   * expectation is uncertain and too sure costs more than too modest.
   */
  @Internal
  default double calibrationFactor() {
    return 0.8;
  }

  /** The choices for a fit to other people than those who are tested, given the user's. */
  default Tuning acrossSubjects(Tuning tuning) {
    return tuning;
  }
}
