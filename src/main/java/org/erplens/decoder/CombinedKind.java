package org.erplens.decoder;

import java.util.List;
import org.erplens.data.TrialTable;

/**
 * A kind of decoder that is made of others, each fitted just as it would be alone. In a
 * cross-validation it shares their fits, and so costs nothing beside them.
 */
public interface CombinedKind extends DecoderKind {
  /** The names of the decoders that it is made of. */
  List<String> members();

  /**
   * How the calibrated logits are mixed of members that were fitted to these trials.
   *
   * @param scales each member's {@link Calibrated#scaleOf}
   */
  Mix mix(TrialTable training, double[] scales);

  /** The decoder of members that are fitted already, in their order. */
  Decoder combine(List<Decoder> members, Mix mix);
}
