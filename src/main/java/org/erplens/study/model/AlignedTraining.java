package org.erplens.study.model;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.decoder.TrainedModel;
import org.erplens.evaluate.Calibration;
import org.erplens.evaluate.align.AlignRequest;
import org.erplens.evaluate.align.Alignment;
import org.erplens.evaluate.align.ExperimentShifts;
import org.erplens.evaluate.align.ShiftCurve;
import org.erplens.evaluate.align.ShiftSearch;
import org.erplens.signal.Cleaning;
import org.erplens.signal.Preprocessing;
import org.erplens.study.prepare.LoadedStudy;

/**
 * What alignment means to training: for several experiments, for fine-tuning, and for its curve.
 */
public final class AlignedTraining {
  private AlignedTraining() {}

  /** A model to go on from, and the alignment that it has taken up. */
  public record Start(TrainedModel model, Alignment alignment) {}

  /**
   * The shifts of a study's experiments against each other, with a warning if there is nothing to
   * align.
   */
  public static Alignment ofExperiments(
      LoadedStudy study, AlignRequest asked, int threads, Progress progress) {
    int experiments = study.trials().table().groups(TrialTable.EXPERIMENT).size();
    if (asked.automatic() && experiments > 1) {
      return new ExperimentShifts(study.movable(), threads, progress).find();
    } else if (asked.asked()) {
      progress.warn(
          "--align was not used. Without a model to go on from, it takes 'auto' and a study file of several experiments; --event-shift makes up for a known delay.");
    } else if (experiments > 1) {
      progress.note(
          "The experiments are taken as they were recorded. If their responses differ in latency, add --align auto.");
    }
    return Alignment.NONE;
  }

  /** The study's EEG with each experiment moved. */
  public static LoadedStudy moved(
      LoadedStudy study, Alignment alignment, int threads, Progress progress) {
    if (alignment.isNone()) {
      return study;
    }
    double[] seconds = alignment.secondsOf(study.trials().table());
    return study.replacedBy(
        study
            .movable()
            .moved(trial -> seconds[trial], threads, progress)
            .withStep(
                new Step(
                    "align",
                    "The experiments were aligned to each other, by the shifts at which a linear decoder of the others did best: "
                        + alignment.shifts().stream()
                            .map(
                                shift ->
                                    shift.experiment()
                                        + " "
                                        + ShiftCurve.inWords(shift.curve().shiftSeconds()))
                            .collect(Collectors.joining(", "))
                        + ".")));
  }

  /**
   * The model with the shift among its own steps, so that once it is fine-tuned it fits the new
   * set-up's recordings as they are.
   *
   * @param study loaded as movable
   */
  public static Start start(
      TrainedModel model, LoadedStudy study, AlignRequest asked, int threads, Progress progress) {
    Alignment alignment = Alignment.given(asked.givenSeconds());
    if (asked.automatic()) {
      if (study.trials().table().groups(TrialTable.EXPERIMENT).size() > 1) {
        throw UserError.of(
            "A fine-tuned model keeps one shift, and each of these experiments would need its own.",
            "Fine-tune on one, as with --select experiment=NAME, or train on all from scratch.");
      }
      alignment = AlignedStudy.search(model, study, threads, progress).byAll();
    }
    double seconds = alignment.secondsOf(study.trials().table())[0];
    TrainedModel.Manifest own = model.manifest();
    Cleaning cleaning = own.preprocessing().cleaning();
    Preprocessing steps =
        own.preprocessing().with(cleaning.withEventShift(cleaning.eventShiftSeconds() + seconds));
    return new Start(
        new TrainedModel(
            new TrainedModel.Manifest(
                own.model(),
                own.classes(),
                own.events(),
                own.channels(),
                own.time(),
                own.frequenciesHz(),
                steps,
                own.history()),
            model.decoder(),
            model.trainedOn()),
        alignment);
  }

  /** The trials of a calibration curve, aligned without the labels of any that test. */
  public static AlignedStudy forCalibration(
      TrainedModel model,
      LoadedStudy study,
      AlignRequest asked,
      double testShare,
      int threads,
      Progress progress) {
    Alignment alignment = Alignment.given(asked.givenSeconds());
    if (asked.automatic()) {
      ShiftSearch search = AlignedStudy.search(model, study, threads, progress);
      int[] usable = ModelTraining.newAndLabelled(study.eeg(), model);
      int[] test =
          Calibration.divide(study.eeg().select(usable), testShare, Progress.NONE).stream()
              .flatMapToInt(division -> Arrays.stream(division.test()))
              .map(place -> usable[place])
              .toArray();
      alignment = search.byOtherPeople(test);
    }
    // Dropping a trial would change which trials test.
    return AlignedStudy.of(model, study, alignment, true, threads, progress);
  }
}
