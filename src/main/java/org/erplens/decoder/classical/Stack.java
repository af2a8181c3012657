package org.erplens.decoder.classical;

import java.util.List;
import org.erplens.decoder.DecoderKind;
import org.scijava.plugin.Plugin;

/**
 * Mixes the default network with the two best classical decoders. The network needs more trials
 * than they do, so it counts for less in a small study.
 */
@Plugin(
    type = DecoderKind.class,
    name = "stack",
    description = "The most accurate: a weighted sum of lensnet, riemann and toeplitz.",
    priority = -15)
public final class Stack extends Combination {
  /** From so many training trials on, the network counts as much as each other member. */
  private static final int ENOUGH_TRIALS = 600;

  @Override
  public List<String> members() {
    return List.of("lensnet", "riemann", "toeplitz");
  }

  /** A network that is fine-tuned has seen more trials than these. */
  @Override
  double[] weights(int trainingTrials, boolean fineTuned) {
    return new double[] {
      fineTuned ? 1 : Math.min(1, (double) trainingTrials / ENOUGH_TRIALS), 1, 1
    };
  }

  @Override
  String sentence() {
    return "The decoder stack adds the logits of lensnet, riemann and toeplitz. With fewer than "
        + ENOUGH_TRIALS
        + " training trials, lensnet is weighted by their number over "
        + ENOUGH_TRIALS
        + ".";
  }
}
