package org.erplens.decoder.model;

import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.network.Loss;
import org.scijava.plugin.Plugin;

/** One spatial filter and a softmax (Cecotti and Gräser 2011). */
@Plugin(
    type = DecoderKind.class,
    name = "ucnn3",
    description = "One spatial filter and a softmax (Cecotti and Gräser 2011).")
public final class Ucnn3 extends CecottiNetwork {
  public Ucnn3() {
    super(1, Loss.CROSS_ENTROPY);
  }
}
