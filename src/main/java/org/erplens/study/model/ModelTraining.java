package org.erplens.study.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.Diverged;
import org.erplens.decoder.FitJob;
import org.erplens.decoder.TrainedModel;
import org.erplens.decoder.Tuning;
import org.erplens.evaluate.Calibration;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.MessageLog;
import org.erplens.stats.TimeLines;
import org.erplens.stats.split.Validation;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** Fits decoders to the trials of a study, from scratch or onwards from a trained model. */
public final class ModelTraining {
  private static final int FEWEST_TRIALS = 2;

  private ModelTraining() {}

  /**
   * With {@code start}, the study must be on that model's axes, and only the spec's training
   * counts.
   */
  public static TrainedModel fit(
      LoadedStudy study,
      DecoderSpec asked,
      @Nullable TrainedModel start,
      long seed,
      Progress progress) {
    DecoderSpec spec = start == null ? asked : like(start, asked, true);
    Trials trials = labelled(study);
    Validation parts = split(trials, spec, seed);
    Optional<UserError> lack = lack(trials.table().select(parts.training()));
    if (lack.isPresent()) {
      throw lack.get();
    }
    TrainedModel model =
        TrainedModel.of(
            spec,
            fit(trials, parts, spec, start, seed, progress),
            trials,
            study.classes(),
            study.preprocessing());
    return start == null ? model : start.fineTuned(model);
  }

  /**
   * The calibration curve of a model, against the same network trained from scratch.
   *
   * @param sizes the numbers of training trials; none leaves them to the data
   */
  public static Calibration calibrate(
      LoadedStudy study,
      DecoderSpec asked,
      TrainedModel start,
      int[] sizes,
      double testShare,
      long seed,
      int threads,
      Progress progress) {
    Trials all = labelled(study);
    int[] seen = start.trainedOn().recognize(all);
    if (seen.length > 0) {
      progress.warn(
          "The model was trained on "
              + seen.length
              + " of these "
              + Text.count(all.count(), "trial")
              + ", and they are left out.");
    }
    Trials trials = all.select(newAndLabelled(all, start));

    Progress quiet =
        new ForwardingProgress(ForwardingProgress.withoutAdvance(new MessageLog(progress))) {
          @Override
          public void passEnded(String fit, PassLoss loss) {}
        };
    Calibration.Fitter fitter =
        (training, fineTune) -> {
          DecoderSpec spec = like(start, asked, fineTune);
          Validation parts = split(training, spec, seed);
          return lack(training.table().select(parts.training())).isPresent()
              ? Optional.empty()
              : Optional.of(fit(training, parts, spec, fineTune ? start : null, seed, quiet));
        };
    List<Calibration.Division> divisions = Calibration.divide(trials, testShare, progress);
    return Calibration.run(
        start.decoder(),
        fitter,
        trials,
        divisions,
        Calibration.sizes(divisions, sizes),
        threads,
        progress);
  }

  /** The trials that have a class, and that touch none that the model was trained on. */
  static int[] newAndLabelled(Trials all, TrainedModel model) {
    int[] labels = all.table().classIndices();
    return new TimeLines(all)
        .clearOf(
            IntStream.range(0, labels.length).filter(trial -> labels[trial] >= 0).toArray(),
            model.trainedOn().recognize(all));
  }

  /** The trials that a decoder can learn from: the EEG of those that have a class. */
  public static Trials labelled(LoadedStudy study) {
    Trials all = study.eeg();
    int[] labels = all.table().classIndices();
    return all.select(
        IntStream.range(0, labels.length).filter(trial -> labels[trial] >= 0).toArray());
  }

  /** The model's own kind and sizes, with the training that was asked for. */
  private static DecoderSpec like(TrainedModel model, DecoderSpec asked, boolean fineTune) {
    Map<String, Double> sizes = new HashMap<>();
    // An ensemble keeps its network's sizes under that member's name.
    model
        .decoder()
        .state()
        .settings()
        .forEach((name, value) -> sizes.put(name.substring(name.lastIndexOf('/') + 1), value));
    Function<String, Optional<Integer>> count =
        name -> Optional.ofNullable(sizes.get(name)).map(Double::intValue);
    Tuning own = asked.tuning();
    // Stated outright, so that the model's history gives the rate that was really used.
    OptionalDouble rate =
        fineTune
            ? DecoderSpec.of(model.manifest().model()).kind().fineTuningRate(own)
            : OptionalDouble.empty();
    return new DecoderSpec(
        model.manifest().model(),
        new Tuning(
            own.optimizer(),
            rate.isPresent() ? Double.valueOf(rate.getAsDouble()) : own.learningRate(),
            own.schedule(),
            own.weightDecay(),
            own.passes(),
            own.batchSize(),
            own.patience(),
            own.minChange(),
            own.validationShare(),
            own.balance(),
            own.scaling(),
            own.augment(),
            own.smoothness(),
            count.apply("filters").orElse(null),
            count.apply("kernel").orElse(null),
            sizes.get("dropout"),
            sizes.get("width")),
        asked.device());
  }

  private static Validation split(Trials trials, DecoderSpec spec, long seed) {
    return Validation.split(trials, spec.kind().validationShare(spec.tuning()), seed);
  }

  private static Decoder fit(
      Trials trials,
      Validation parts,
      DecoderSpec spec,
      @Nullable TrainedModel start,
      long seed,
      Progress progress) {
    try {
      return spec.fit(
          new FitJob(
              spec.model(),
              trials.select(parts.training()),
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

  /** Why these trials cannot train a decoder, if they cannot. */
  private static Optional<UserError> lack(TrialTable table) {
    if (table.classes().size() < 2) {
      return Optional.of(
          UserError.of(
              "A decoder needs at least two classes.",
              "Name them, as in --classes 'standard=1;target=2'."));
    }
    return table.classes().stream()
        .filter(name -> table.where(TrialTable.LABEL, name).length < FEWEST_TRIALS)
        .findFirst()
        .map(
            name ->
                UserError.of(
                    "The class '"
                        + name
                        + "' has "
                        + Text.count(table.where(TrialTable.LABEL, name).length, "trial")
                        + " to train on, and needs at least "
                        + FEWEST_TRIALS
                        + ".",
                    "Add recordings, or join or leave out the class with --classes."));
  }
}
