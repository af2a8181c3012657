package org.erplens.decoder.classical;

import org.erplens.data.UserError;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.FitJob;
import org.erplens.decoder.Tuning;

/** A decoder that is fitted in one go, with nothing random and no use for validation trials. */
public abstract class ClassicalKind implements DecoderKind {
  /**
   * Whether every class counts the same, however rare. It is all that these decoders take from the
   * user's choices: any way of balancing classes means this to them.
   */
  public static boolean balanced(Tuning tuning) {
    return tuning.balances();
  }

  @Override
  public final boolean tunable() {
    return false;
  }

  static void refuseFineTuning(FitJob job, String name) {
    if (job.start() != null) {
      throw UserError.of(
          "The decoder " + name + " is fitted in one go and cannot be fine-tuned.",
          "Train it anew on the old and the new trials together, or fine-tune a network.");
    }
  }
}
