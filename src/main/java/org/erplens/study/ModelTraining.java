package org.erplens.study;

import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.Text;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.Diverged;
import org.erplens.decoder.FitJob;
import org.erplens.decoder.TrainedModel;
import org.erplens.stats.Validation;
import org.jspecify.annotations.Nullable;

/** Fits one decoder to all the trials of a study, from scratch or onwards from a trained model. */
public final class ModelTraining {
  private static final int FEWEST_TRIALS = 2;

  private ModelTraining() {}

  /**
   * With {@code start}, the study must be on that model's axes, and the spec must be of its kind.
   */
  public static TrainedModel fit(
      LoadedStudy study,
      DecoderSpec spec,
      @Nullable TrainedModel start,
      long seed,
      Progress progress) {
    Trials all = study.eeg();
    int[] labels = all.table().classIndices();
    Trials trials =
        all.select(IntStream.range(0, labels.length).filter(trial -> labels[trial] >= 0).toArray());
    Decoder decoder = fit(trials, spec, start, seed, progress);
    TrainedModel model =
        TrainedModel.of(spec, decoder, trials, study.classes(), study.preprocessing());
    return start == null ? model : start.fineTuned(model);
  }

  /** Fits to trials that all have a class, setting some aside if the decoder wants to validate. */
  static Decoder fit(
      Trials trials, DecoderSpec spec, @Nullable TrainedModel start, long seed, Progress progress) {
    Validation parts = Validation.split(trials, spec.kind().validationShare(spec.tuning()), seed);
    Trials training = trials.select(parts.training());
    requireClasses(training.table());
    try {
      return spec.kind()
          .fit(
              new FitJob(
                  spec.model(),
                  training,
                  trials.select(parts.validation()),
                  spec.tuning(),
                  seed,
                  spec.device(),
                  start == null ? null : start.decoder().state()),
              progress);
    } catch (Diverged diverged) {
      throw UserError.of(
          String.valueOf(diverged.getMessage()), "Lower --learning-rate, or choose a --scaling.");
    }
  }

  private static void requireClasses(TrialTable table) {
    if (table.classes().size() < 2) {
      throw UserError.of(
          "A decoder needs at least two classes.",
          "Name them, as in --classes 'standard=1;target=2'.");
    }
    for (String name : table.classes()) {
      int count = table.where(TrialTable.LABEL, name).length;
      if (count < FEWEST_TRIALS) {
        throw UserError.of(
            "The class '"
                + name
                + "' has "
                + Text.count(count, "trial")
                + " to train on, and needs at least "
                + FEWEST_TRIALS
                + ".",
            "Add recordings, or join or leave out the class with --classes.");
      }
    }
  }
}
