package org.erplens.decoder.classical;

import java.util.List;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.Mix;
import org.scijava.plugin.Plugin;

/** Adds the logits of the default network and of {@code riemann}, which err on different trials. */
@Plugin(
    type = DecoderKind.class,
    name = "ensemble",
    description = "The sum of the logits of lensnet and riemann.",
    priority = -13)
public final class Ensemble extends Combination {
  @Override
  public List<String> members() {
    return List.of("lensnet", "riemann");
  }

  @Override
  double[] weights(int trainingTrials, boolean fineTuned) {
    return new double[] {1, 1};
  }

  /** The first release stored no mix. */
  @Override
  Mix stored(InputShape shape, DecoderState state) {
    return state.arrays().containsKey(WEIGHTS)
        ? super.stored(shape, state)
        : new Mix(new float[] {1, 1}, new float[shape.classes()]);
  }

  @Override
  String sentence() {
    return "The decoder ensemble adds the logits of lensnet and riemann.";
  }
}
