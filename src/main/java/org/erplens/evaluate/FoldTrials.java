package org.erplens.evaluate;

import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.Decoder;
import org.erplens.stats.split.Fold;

/** Lets a fold see the study's trials in a form of its own. Their numbers and their table stay. */
public interface FoldTrials {
  /** Every fold sees the trials as they are. */
  FoldTrials SHARED = new FoldTrials() {};

  /** All the trials, of which the fold reads only those that train and validate. */
  default Trials forTraining(Trials all, Fold fold, Progress progress) {
    return all;
  }

  /** The fold's test trials, for the decoder that it has fitted. */
  default Trials forTest(Trials all, Fold fold, Decoder decoder, Progress progress) {
    return all.select(fold.test());
  }
}
