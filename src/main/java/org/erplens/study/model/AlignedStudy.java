package org.erplens.study.model;

import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.BadSpans;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.decoder.Fingerprints;
import org.erplens.decoder.TrainedModel;
import org.erplens.evaluate.align.Alignment;
import org.erplens.evaluate.align.ShiftScores;
import org.erplens.evaluate.align.ShiftSearch;
import org.erplens.io.Source;
import org.erplens.signal.MovableTrials;
import org.erplens.signal.Rejection;
import org.erplens.study.prepare.Experiment;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.util.Text;

/**
 * New trials as a model is to see them, cut at events that may have been moved. Their onsets stay
 * as recorded.
 *
 * @param model also recognizes its training trials in their moved form
 */
public record AlignedStudy(TrainedModel model, LoadedStudy study, Alignment alignment) {
  /**
   * A search by the trials that are new to the model. Those that trained it would ask for no shift.
   */
  public static ShiftSearch search(
      TrainedModel model, LoadedStudy study, int threads, Progress progress) {
    return new ShiftSearch(
        model.decoder(),
        study.movable(),
        ModelPrediction.fresh(study.eeg(), model.trainedOn().recognize(study.eeg())),
        threads,
        progress);
  }

  /**
   * Moves the events of a study that was loaded as movable.
   *
   * @param keepsAll whether a trial that has no room for its shift stays, and moves as far as it
   *     can
   */
  public static AlignedStudy of(
      TrainedModel model,
      LoadedStudy study,
      Alignment alignment,
      boolean keepsAll,
      int threads,
      Progress progress) {
    if (alignment.isNone()) {
      return new AlignedStudy(model, study, alignment);
    }
    MovableTrials all = study.movable().withTable(alignment.marking(study.trials().table()));
    double[] seconds = alignment.secondsOf(all.table());
    int[] fitting =
        IntStream.range(0, seconds.length)
            .filter(trial -> all.fits(trial, seconds[trial]))
            .toArray();
    if (2 * fitting.length < seconds.length) {
      throw ShiftScores.noRoom();
    } else if (fitting.length < seconds.length) {
      progress.note(
          "The shift would take "
              + Text.count(seconds.length - fitting.length, "trial")
              + " beyond an end of the signal. "
              + (keepsAll
                  ? "Such trials move only as far as they can."
                  : "Such trials are left out."));
    }
    if (!model.manifest().preprocessing().rejection().equals(Rejection.NONE)) {
      progress.note("Artifacts were looked for at the recorded events, before the shift.");
    }
    int[] kept = keepsAll ? IntStream.range(0, seconds.length).toArray() : fitting;
    Trials moved = all.select(kept).moved(trial -> seconds[kept[trial]], threads, progress);
    Trials seen = moved.select(model.trainedOn().recognize(study.eeg().select(kept)));
    return new AlignedStudy(alsoKnowing(model, seen), study.replacedBy(moved), alignment);
  }

  /** The model, which counts these trials too among those that it was trained on. */
  public static TrainedModel alsoKnowing(TrainedModel model, Trials trials) {
    return new TrainedModel(
        model.manifest(), model.decoder(), model.trainedOn().and(Fingerprints.of(trials)));
  }

  /** The study with its onsets at the moved events, to go with {@link #moved(Source)}. */
  public LoadedStudy atMovedEvents() {
    TrialTable table = study.trials().table();
    double[] onsets = table.numbers(TrialTable.ONSET);
    List<String> experiments = table.column(TrialTable.EXPERIMENT);
    return alignment.isNone()
        ? study
        : study.withTrials(
            study
                .trials()
                .withTable(
                    table.withColumn(
                        TrialTable.ONSET,
                        IntStream.range(0, onsets.length)
                            .mapToObj(
                                trial ->
                                    Double.isNaN(onsets[trial])
                                        ? ""
                                        : Text.exact(
                                            onsets[trial]
                                                + alignment.typicalSeconds(experiments.get(trial))))
                            .toList())));
  }

  /** A source with its events moved, for work that reads the files again to cut other windows. */
  public Source moved(Source source) {
    double seconds = alignment.typicalSeconds(source.experiment());
    return seconds == 0
        ? source
        : Experiment.changed(
            source,
            (data, progress) -> {
              if (data instanceof Epochs epochs) {
                TimeAxis time = epochs.time();
                return new Epochs(
                    epochs.planes(),
                    new TimeAxis(
                        time.startSeconds() - Math.rint(seconds * time.rateHz()) / time.rateHz(),
                        time.rateHz(),
                        time.samples()),
                    epochs.channels(),
                    epochs.table(),
                    epochs.history());
              }
              return data instanceof Recording recording
                  ? recording.withEvents(
                      recording.events().stream()
                          .map(
                              event ->
                                  BadSpans.isBad(event)
                                      ? event
                                      : new Event(
                                          event.onsetSeconds() + seconds,
                                          event.label(),
                                          event.columns()))
                          .toList())
                  : data;
            });
  }
}
