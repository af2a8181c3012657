package org.erplens.evaluate;

import org.erplens.decoder.DecoderSpec;
import org.erplens.stats.split.Splits;

/**
 * One decoder on one set of splits. Runs that hold the same {@link Splits} object share the fits
 * that they have in common.
 *
 * @param name tells it from the others in tables and figures
 */
public record DecoderRun(String name, DecoderSpec spec, Splits splits, FoldTrials own) {
  public DecoderRun(String name, DecoderSpec spec, Splits splits) {
    this(name, spec, splits, FoldTrials.SHARED);
  }

  public DecoderRun {
    if (splits.acrossSubjects()) {
      spec =
          new DecoderSpec(spec.model(), spec.kind().acrossSubjects(spec.tuning()), spec.device());
    }
  }
}
