package org.erplens.decoder.model;

import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.network.Loss;
import org.scijava.plugin.Plugin;

/** Ten spatial filters and sigmoid outputs (Cecotti and Gräser 2011). */
@Plugin(
    type = DecoderKind.class,
    name = "cnn1",
    description = "Ten spatial filters and sigmoid outputs (Cecotti and Gräser 2011).")
public final class Cnn1 extends CecottiNetwork {
  public Cnn1() {
    super(10, Loss.SQUARED_ERROR);
  }
}
