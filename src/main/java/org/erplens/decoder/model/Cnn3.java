package org.erplens.decoder.model;

import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.network.Loss;
import org.scijava.plugin.Plugin;

/** One spatial filter and sigmoid outputs (Cecotti and Gräser 2011). */
@Plugin(
    type = DecoderKind.class,
    name = "cnn3",
    description = "One spatial filter and sigmoid outputs (Cecotti and Gräser 2011).")
public final class Cnn3 extends CecottiNetwork {
  public Cnn3() {
    super(1, Loss.SQUARED_ERROR);
  }
}
