package org.erplens.evaluate;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.Calibrated;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.Diverged;
import org.erplens.runtime.MessageLog;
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
  /** Fits the decoder to the fold's training trials, and tests it. */
  FoldResult run(Trials trials, long studySeed, LongSupplier nanoTime, Progress progress) {
    MessageLog log = new MessageLog(progress);
    return fitAndTest(own.forTraining(trials, fold, log), studySeed, nanoTime, log)
        .withMessages(Messages.of(log));
  }

  private FoldResult fitAndTest(
      Trials trials, long studySeed, LongSupplier nanoTime, Progress progress) {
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
    Optional<String> absent = absentClass(training);
    if (absent.isPresent()) {
      return FoldResult.failed(
          fold,
          FoldResult.Status.TRAINING_LACKS_CLASS,
          "No trial of the class '" + absent.get() + "' is left to train on.",
          List.of());
    }
    try {
      long start = nanoTime.getAsLong();
      Decoder decoder = spec.fit(name, training, validation, seed, progress);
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
          (fitted - start) / 1e9,
          (end - fitted) / 1e9,
          Messages.NONE,
          () -> Optional.of(decoder));
    } catch (Diverged diverged) {
      return FoldResult.failed(
          fold, FoldResult.Status.DIVERGED, String.valueOf(diverged.getMessage()), List.of());
    }
  }

  /** Its share of the work, in passes. */
  int weight() {
    return Math.max(1, spec.kind().passes(spec.tuning()));
  }

  private static Optional<String> absentClass(Trials trials) {
    Set<String> present = new HashSet<>(trials.table().labels());
    return trials.table().classes().stream().filter(label -> !present.contains(label)).findFirst();
  }
}
