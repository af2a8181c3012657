package org.erplens.evaluate;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.Calibrated;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.Diverged;
import org.erplens.decoder.FitJob;
import org.erplens.stats.split.Fold;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.Validation;

/**
 * One fit and its test. It depends on nothing but the trials and the seed, so any thread or machine
 * may run it.
 *
 * @param series counts from 1 through the different pairs of decoder and splits
 * @param name for progress and learning curves
 */
public record FoldJob(
    int series, String name, DecoderSpec spec, Scheme scheme, Fold fold, FoldTrials own) {
  /** What the decoder is to be fitted to, out of the trials as this fold sees them. */
  FitJob fitJob(Trials trials, long studySeed) {
    long seed = fold.seed(studySeed);
    Trials training = trials.select(fold.training());
    Trials validation = trials.select(new int[0]);
    double share = spec.kind().validationShare(spec.tuning());
    if (share > 0 && fold.validation().length > 0) {
      validation = trials.select(fold.validation());
    } else if (share > 0) {
      Validation parts = Validation.split(training, share, scheme.shuffled(), seed);
      validation = training.select(parts.validation());
      training = training.select(parts.training());
    }
    return new FitJob(name, training, validation, spec.tuning(), seed, spec.device(), null);
  }

  /** The result of a fold that has nothing to learn some class from. */
  Optional<FoldResult> unfit(FitJob job) {
    return absentClass(job.training())
        .map(
            absent ->
                FoldResult.failed(
                    fold,
                    FoldResult.Status.TRAINING_LACKS_CLASS,
                    "No trial of the class '" + absent + "' is left to train on.",
                    List.of()));
  }

  /**
   * Tests the decoder on the fold's test trials.
   *
   * @param sharedSeconds its share of the time that was spent before the decoder is asked for
   */
  FoldResult test(
      Trials trials,
      Supplier<Decoder> fit,
      double sharedSeconds,
      LongSupplier nanoTime,
      Progress progress) {
    try {
      long start = nanoTime.getAsLong();
      Decoder decoder = fit.get();
      Trials test = own.forTest(trials, fold, decoder, progress);
      long fitted = nanoTime.getAsLong();
      double[][] logits = decoder.logits(test, progress);
      long end = nanoTime.getAsLong();
      if (!Arrays.stream(logits).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
        return FoldResult.failed(
            fold,
            FoldResult.Status.DIVERGED,
            "The decoder's outputs are not finite.",
            decoder.curve());
      }
      Optional<String> untested = absentClass(test);
      return new FoldResult(
          fold,
          untested.isPresent() ? FoldResult.Status.TEST_LACKS_CLASS : FoldResult.Status.OK,
          untested.map(label -> "No test trial is of the class '" + label + "'.").orElse(""),
          logits,
          Calibrated.scaleOf(decoder),
          decoder.curve(),
          sharedSeconds + (fitted - start) / 1e9,
          (end - fitted) / 1e9,
          Messages.NONE,
          () -> Optional.of(decoder));
    } catch (Diverged diverged) {
      return FoldResult.failed(
          fold, FoldResult.Status.DIVERGED, String.valueOf(diverged.getMessage()), List.of());
    }
  }

  private static Optional<String> absentClass(Trials trials) {
    Set<String> present = new HashSet<>(trials.table().labels());
    return trials.table().classes().stream().filter(label -> !present.contains(label)).findFirst();
  }
}
