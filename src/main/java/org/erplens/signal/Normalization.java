package org.erplens.signal;

/** Scalings that need no training trials. Those that are fitted belong to the decoder. */
public enum Normalization {
  NONE,
  /** Each subject is divided by the median absolute deviation of all its EEG samples. */
  SUBJECT_MAD,
  /** Each channel of each trial, as a wave or a scaleogram, is brought to the range 0 to 1. */
  MIN_MAX,

  /** Each subject's channels are made uncorrelated and equally large; see {@link Whitening}. */
  SUBJECT_WHITEN;

  /** Whether it needs all the runs of a subject at once. */
  public boolean bySubject() {
    return this == SUBJECT_MAD || this == SUBJECT_WHITEN;
  }
}
