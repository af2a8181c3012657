package org.erplens.decoder.model;

import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.network.Loss;
import org.scijava.plugin.Plugin;

/** Ten spatial filters and a softmax (Cecotti and Gräser 2011). */
@Plugin(
    type = DecoderKind.class,
    name = "ucnn1",
    description = "Ten spatial filters and a softmax (Cecotti and Gräser 2011).")
public final class Ucnn1 extends CecottiNetwork {
  public Ucnn1() {
    super(10, Loss.CROSS_ENTROPY);
  }
}
