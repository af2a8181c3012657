package org.erplens.study.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.ModelFile;
import org.erplens.decoder.TrainedModel;
import org.erplens.evaluate.Calibration;
import org.erplens.evaluate.align.AlignRequest;
import org.erplens.evaluate.align.Alignment;
import org.erplens.figure.Figure;
import org.erplens.figure.decoding.AlignmentFigures;
import org.erplens.figure.decoding.TrainingFigures;
import org.erplens.runtime.MessageLog;
import org.erplens.study.model.AlignedStudy;
import org.erplens.study.model.AlignedTraining;
import org.erplens.study.model.ModelInput;
import org.erplens.study.model.ModelSource;
import org.erplens.study.model.ModelTraining;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.StudyInput;
import org.erplens.study.prepare.TrialPlan;
import org.erplens.util.Text;

/**
 * Fits one decoder to all the input.
 *
 * @param start a model to go on from, which keeps its preprocessing and its layers
 * @param modelNamed whether the user asked for this kind of decoder by name
 * @param fromRecipe whether a recipe had a say in the settings
 */
public record TrainingJob(
    TrialPlan trials,
    DecoderSpec spec,
    long seed,
    Optional<ModelSource> start,
    boolean modelNamed,
    boolean fromRecipe,
    AlignRequest align) {
  /** The model, and what there is to show of its training. */
  public record Result(TrainedModel model, JobResult shown) {}

  /** Trains or fine-tunes. A file gets the model, with its learning curve beside it. */
  public Result train(Optional<Path> output, Progress listener) {
    Progress progress = align.asked() ? new MessageLog(listener) : listener;
    Optional<Path> file = output.map(trials.input()::output);
    TrainedModel before = start.map(source -> read(source, progress)).orElse(null);
    spec.getReady();
    AlignedStudy fitted =
        trials
            .input()
            .naming(
                () ->
                    before == null
                        ? fromScratch(load(progress), progress)
                        : fineTuned(before, progress));
    TrainedModel model = fitted.model();
    LoadedStudy study = fitted.study();
    Alignment alignment = fitted.alignment();
    List<PassLoss> curve = model.decoder().curve();
    List<Figure> figures = TrainingFigures.learning(curve);
    StringJoiner summary =
        new StringJoiner("\n")
            .add(
                (before == null ? "Trained " : "Fine-tuned ")
                    + model.name()
                    + " on "
                    + study.withTrials(ModelTraining.labelled(study)).summary());
    file.ifPresent(
        path -> {
          ModelFile.write(model, path);
          OutputFiles.write(AlignmentFigures.of(alignment), name -> OutputFiles.beside(path, name))
              .forEach(picture -> summary.add("The AUC against the shift is in " + picture + "."));
          for (Path picture : OutputFiles.write(figures, name -> OutputFiles.beside(path, name))) {
            summary.add(
                "Over "
                    + Text.count(curve.size(), "pass")
                    + ", the training loss went from "
                    + Text.fixed(curve.get(0).training(), 3)
                    + " to "
                    + Text.fixed(curve.get(curve.size() - 1).training(), 3)
                    + "; see "
                    + picture
                    + ".");
          }
        });
    if (before != null && !alignment.isNone()) {
      summary.add("The model keeps the shift, so recordings of this set-up need no --align.");
    }
    summary.add(
        file.map(path -> "Wrote " + path + ". ")
                .orElse("The model was not saved, since no output was given. ")
            + (before == null
                ? "Use evaluate to learn how well it does on unseen trials."
                : "Fine-tuning can do worse than training from scratch; calibrate tells which is better here."));
    return new Result(
        model, JobResult.of(summary.toString(), List.of(study.counts()), figures).after(alignment));
  }

  /** The trials for {@link #fromScratch}. */
  LoadedStudy load(Progress progress) {
    return align.automatic() ? trials.loadMovable(progress) : trials.load(progress);
  }

  AlignedStudy fromScratch(LoadedStudy recorded, Progress progress) {
    int threads = trials.input().threads();
    Alignment alignment = AlignedTraining.ofExperiments(recorded, align, threads, progress);
    LoadedStudy study = AlignedTraining.moved(recorded, alignment, threads, progress);
    TrainedModel model = ModelTraining.fit(study, spec, null, seed, progress);
    return new AlignedStudy(
        alignment.isNone() ? model : AlignedStudy.alsoKnowing(model, recorded.eeg()),
        study,
        alignment);
  }

  private AlignedStudy fineTuned(TrainedModel before, Progress progress) {
    LoadedStudy recorded = loadFor(before, progress);
    AlignedTraining.Start start =
        AlignedTraining.start(before, recorded, align, trials.input().threads(), progress);
    LoadedStudy study = start.alignment().isNone() ? recorded : loadFor(start.model(), progress);
    return new AlignedStudy(
        ModelTraining.fit(study, spec, start.model(), seed, progress), study, start.alignment());
  }

  /** Fine-tunes the model on growing numbers of trials, beside training from scratch. */
  public JobResult calibrate(
      int[] sizes, double testShare, ReportTarget target, Progress progress) {
    StudyInput input = trials.input();
    OutputFiles files = new OutputFiles(input, target);
    TrainedModel before = read(start.orElseThrow(), progress);
    AlignedStudy aligned =
        input.naming(
            () ->
                AlignedTraining.forCalibration(
                    before,
                    loadFor(before, progress),
                    align,
                    testShare,
                    input.threads(),
                    progress));
    Calibration curve =
        input.naming(
            () ->
                ModelTraining.calibrate(
                    aligned.study(),
                    spec,
                    aligned.model(),
                    sizes,
                    testShare,
                    seed,
                    input.threads(),
                    progress));
    String summary =
        "Each subject's last "
            + Text.number(100 * testShare)
            + "% of trials tested. With 0 trials, the model is as it came; an empty cell had too few trials of a class.\n"
            + curve.verdict();
    return files.deliver(
        List.of(curve.subjectTable()),
        JobResult.of(
            summary, List.of(curve.meanTable()), List.of(TrainingFigures.calibration(curve))),
        aligned.alignment());
  }

  private TrainedModel read(ModelSource source, Progress progress) {
    TrainedModel model = source.reader().get();
    if (modelNamed && !spec.model().equals(model.name())) {
      throw UserError.of(
              "This model is " + model.name() + ", not " + spec.model() + ".", "Leave out --model.")
          .at(source.place());
    } else if (fromRecipe) {
      progress.note(
          "Of the recipe, only the training applies: the model keeps its preprocessing and its layers.");
    }
    return model;
  }

  private LoadedStudy loadFor(TrainedModel model, Progress progress) {
    StudyInput input = trials.input();
    return new ModelInput(model, input.skipUnreadable(), input.threads(), align.asked())
        .load(input.sources(progress), trials.choice(), progress);
  }
}
