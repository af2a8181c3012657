package org.erplens.decoder.classical;

import java.util.List;
import org.erplens.data.TrialTable;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.Mix;
import org.erplens.decoder.Tuning;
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

  /** The members are each too sure and mostly agree, so their plain sum would be far too sure. */
  private static final float SCALE = 0.2f;

  @Override
  public List<String> members() {
    return List.of("lensnet", "riemann", "toeplitz");
  }

  @Override
  public Mix mix(TrialTable training, Tuning tuning) {
    return mix(training, tuning, Math.min(1, (float) training.size() / ENOUGH_TRIALS));
  }

  /** A network that is fine-tuned has seen more trials than these. */
  @Override
  Mix fineTuned(TrialTable training, Tuning tuning) {
    return mix(training, tuning, 1);
  }

  @Override
  Mix stored(InputShape shape, DecoderState state) {
    return new Mix(state.array(WEIGHTS, members().size()), state.array(BIASES, shape.classes()));
  }

  @Override
  String sentence() {
    return "The decoder stack adds the logits of lensnet, riemann and toeplitz for equal class priors, and divides them by 5. With fewer than "
        + ENOUGH_TRIALS
        + " training trials, lensnet is weighted by their number over "
        + ENOUGH_TRIALS
        + ".";
  }

  /** The biases take the classes' shares out of those members that learned them. */
  private static Mix mix(TrialTable training, Tuning tuning, float network) {
    double learned =
        (tuning.balances() ? 0 : 1) + (tuning.balance() == Tuning.Balance.NONE ? network : 0);
    float[] biases = new float[training.classes().size()];
    for (int label = 0; label < biases.length; label++) {
      double share =
          (double) training.where(TrialTable.LABEL, training.classes().get(label)).length
              / training.size();
      biases[label] = (float) (-SCALE * learned * Math.log(share * biases.length));
    }
    return new Mix(new float[] {SCALE * network, SCALE, SCALE}, biases);
  }
}
