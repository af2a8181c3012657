package org.erplens;

import java.util.List;
import org.erplens.data.Progress;
import org.erplens.io.Source;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.TrialChoice;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.StudyLoader;

/** Loads studies that have no unreadable file. */
public final class Loading {
  private Loading() {}

  public static LoadedStudy load(
      List<Source> sources,
      ClassMap classes,
      Preprocessing preprocessing,
      int threads,
      Progress progress) {
    return load(sources, TrialChoice.of(classes), preprocessing, threads, progress);
  }

  public static LoadedStudy load(
      List<Source> sources,
      TrialChoice choice,
      Preprocessing preprocessing,
      int threads,
      Progress progress) {
    return new StudyLoader(choice, preprocessing, false, threads).load(sources, progress);
  }
}
