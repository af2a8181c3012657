package org.erplens.study.prepare;

import org.erplens.data.Epochs;
import org.erplens.data.TrialTable;
import org.jspecify.annotations.Nullable;

/** One file's gentler copy, from which its control trials are cut. */
@FunctionalInterface
interface ControlCopy {
  /**
   * One file's part of the {@link ControlTrials}. Every table has the column {@link
   * LoadedStudy#INDEX}.
   *
   * @param events the trials with what the other events of a recording say of them
   * @param before null for epoched input, whose waves are its whole epochs
   */
  record Pieces(
      @Nullable TrialTable events,
      Epochs waves,
      @Nullable Epochs before,
      @Nullable Epochs fast,
      @Nullable Epochs modelled) {}

  /** The trials at events that are moved by so many seconds. */
  Pieces cut(double shiftSeconds);

  /** Cuts at the recorded events once and for all, which lets go of the recording. */
  default ControlCopy fixed() {
    Pieces pieces = cut(0);
    return shiftSeconds -> pieces;
  }
}
