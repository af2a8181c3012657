package org.erplens.decoder;

import java.util.List;

/**
 * A kind of decoder that is made of others, each fitted just as it would be alone. In a
 * cross-validation it shares their fits, and so costs nothing beside them.
 */
public interface CombinedKind extends DecoderKind {
  /** The names of the decoders that it is made of. */
  List<String> members();

  /** The decoder of members that are fitted already, in their order. */
  Decoder combine(List<Decoder> members);

  /** Its logits, given those of its members. */
  double[][] combineLogits(List<double[][]> logits);
}
