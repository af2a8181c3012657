package org.erplens.study.prepare;

import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.explain.check.ControlTrials;
import org.erplens.signal.Channels;
import org.erplens.signal.Findings;
import org.erplens.signal.MovableTrials;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.events.ClassMap;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * The trials of all subjects, and an account of how they came about.
 *
 * @param trials with every channel but triggers; decoders take {@link #eeg()}
 * @param classes as given, or as taken from the events
 * @param preprocessing what repeats these trials from a raw recording: a model file stores it
 * @param counts kept and dropped trials per subject and class, with the reasons
 * @param dropped the trials that were not kept
 * @param read one row per file
 * @param findings what cleaning found, by the name of the file, for the files where it found any
 * @param signal around the trials, if the loader was asked to keep it
 * @param copies for the controls, if the loader was asked to make them
 */
public record LoadedStudy(
    Trials trials,
    ClassMap classes,
    Preprocessing preprocessing,
    Table counts,
    TrialTable dropped,
    Table read,
    Map<String, Findings> findings,
    @Nullable MovableTrials signal,
    @Nullable StudyControls copies) {
  /**
   * The column with each trial's place in the input, from 0, before any was dropped. Of a
   * recording, the events of the classes count.
   */
  public static final String INDEX = "index";

  public LoadedStudy(
      Trials trials,
      ClassMap classes,
      Preprocessing preprocessing,
      Table counts,
      TrialTable dropped,
      Table read,
      Map<String, Findings> findings) {
    this(trials, classes, preprocessing, counts, dropped, read, findings, null, null);
  }

  /** Each trial's place in the input, counting from 0 and counting the trials that were dropped. */
  public static int[] places(TrialTable table) {
    return table.column(INDEX).stream().mapToInt(Integer::parseInt).toArray();
  }

  /** The trials as decoders see them: the EEG channels only. */
  public Trials eeg() {
    return Channels.eegOnly(trials);
  }

  /** The trials as waves, for a command that cannot use scaleograms. */
  public Epochs epochs() {
    if (trials instanceof Epochs epochs) {
      return epochs;
    }
    throw UserError.of(
        "These are scaleograms, and waves are needed here.",
        "Give recordings or epochs, and no --freqs.");
  }

  public LoadedStudy withTrials(Trials changed) {
    return new LoadedStudy(
        changed, classes, preprocessing, counts, dropped, read, findings, signal, copies);
  }

  /** These trials, for cutting them again at other times. */
  public MovableTrials movable() {
    if (signal == null) {
      throw UserError.of(
          "Scaleograms cannot be shifted in time, since the signal around them is gone.",
          "Give the recordings, or leave out --align.");
    }
    return signal.withTable(trials.table());
  }

  /** These trials as the controls and the report's ERPs need them. */
  public ControlTrials controls(Progress progress) {
    return controls(experiment -> 0, progress);
  }

  /** The same for trials that were loaded as movable, at events that are moved by some seconds. */
  public ControlTrials controls(ToDoubleFunction<String> shiftOfExperiment, Progress progress) {
    return Objects.requireNonNull(copies, "Loaded without controls")
        .of(eeg(), shiftOfExperiment, progress);
  }

  /** Some of the trials. The counts stay those of all. */
  public LoadedStudy select(int[] chosen) {
    return new LoadedStudy(
        trials.select(chosen),
        classes,
        preprocessing,
        counts,
        dropped,
        read,
        findings,
        signal == null ? null : signal.select(chosen),
        copies);
  }

  /** Other trials in place of these, which lets go of the signal around them. */
  public LoadedStudy replacedBy(Trials others) {
    return new LoadedStudy(
        others, classes, preprocessing, counts, dropped, read, findings, null, copies);
  }

  /** Such as "1200 trials of 5 subjects: 8 channels, 100 samples at 125 Hz." */
  public String summary() {
    return Text.count(trials.count(), "trial")
        + " of "
        + Text.count(trials.table().groups(TrialTable.SUBJECT).size(), "subject")
        + ": "
        + Text.count(trials.channels().size(), "channel")
        + ", "
        + Text.count(trials.time().samples(), "sample")
        + " at "
        + Text.number(trials.time().rateHz())
        + " Hz.";
  }
}
