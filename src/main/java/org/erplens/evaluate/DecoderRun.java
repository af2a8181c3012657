package org.erplens.evaluate;

import org.erplens.decoder.DecoderSpec;
import org.erplens.stats.split.Splits;

/**
 * One decoder on one set of splits. Entries that hold the same {@link Splits} object share the fits
 * that they have in common.
 *
 * @param name tells it from the others in tables and figures
 */
public record DecoderRun(String name, DecoderSpec spec, Splits splits) {
  /** EEGNet's authors drop fewer units when there are other people's trials to learn from. */
  private static final double EEGNET_DROPOUT_ACROSS_SUBJECTS = 0.25;

  public DecoderRun {
    if (splits.acrossSubjects()
        && spec.model().equals("eegnet")
        && spec.tuning().dropout() == null) {
      spec =
          new DecoderSpec(
              spec.model(),
              spec.tuning().withDropout(EEGNET_DROPOUT_ACROSS_SUBJECTS),
              spec.device());
    }
  }
}
