package org.erplens.decoder.classical;

import java.util.List;
import org.erplens.decoder.DecoderKind;
import org.scijava.plugin.Plugin;

/**
 * Mixes the default network with the two best classical decoders. The network needs more trials
 * than they do, so it counts for less in a small study, and for more in a large one.
 */
@Plugin(
    type = DecoderKind.class,
    name = "stack",
    description = "The most accurate: a weighted sum of lensnet, riemann and toeplitz.",
    priority = -15)
public final class Stack extends Combination {
  /** With so many training trials, the network counts as much as each other member. */
  private static final int ENOUGH_TRIALS = 600;

  private static final int LARGEST_WEIGHT = 2;

  @Override
  public List<String> members() {
    return List.of("lensnet", "riemann", "toeplitz");
  }

  /** A network that is fine-tuned has seen more trials than these. */
  @Override
  double[] weights(int trainingTrials, boolean fineTuned) {
    return new double[] {
      fineTuned ? 1 : Math.min(LARGEST_WEIGHT, (double) trainingTrials / ENOUGH_TRIALS), 1, 1
    };
  }

  @Override
  String sentence() {
    return "The decoder stack adds the logits of lensnet, riemann and toeplitz. The weight of lensnet is the number of training trials over "
        + ENOUGH_TRIALS
        + ", but at most "
        + LARGEST_WEIGHT
        + ", or 1 if it is fine-tuned.";
  }
}
