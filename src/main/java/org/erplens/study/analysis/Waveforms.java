package org.erplens.study.analysis;

import java.util.List;
import java.util.function.Supplier;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.io.Source;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.signal.Normalization;
import org.erplens.signal.events.TrialChoice;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.StudyLoader;
import org.jspecify.annotations.Nullable;

/** The waves behind scaleograms, which figures of mean waveforms need. */
public final class Waveforms {
  private Waveforms() {}

  /**
   * The study's EEG as epochs, read again without the transform if need be; null if its files hold
   * only scaleograms.
   */
  public static @Nullable Trials of(
      LoadedStudy study,
      Supplier<List<Source>> sources,
      TrialChoice choice,
      boolean skipUnreadable,
      int threads,
      Progress progress) {
    Trials trials = study.eeg();
    if (trials instanceof Epochs) {
      return trials;
    }

    TrialChoice same =
        new TrialChoice(study.classes(), choice.responses(), choice.selection(), choice.lenient());
    Trials waves =
        new StudyLoader(
                same,
                study.preprocessing().withScaleogram(null).with(Normalization.NONE),
                skipUnreadable,
                threads)
            .load(sources.get(), ForwardingProgress.silent(progress))
            .eeg();
    return waves instanceof Epochs
            && waves.table().labels().equals(trials.table().labels())
            && Channel.names(waves.channels()).equals(Channel.names(trials.channels()))
        ? waves
        : null;
  }
}
