package org.erplens.decoder.model;

import java.util.List;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.layer.Activation;
import org.erplens.decoder.layer.Conv;
import org.erplens.decoder.layer.Dense;
import org.erplens.decoder.layer.Dropout;
import org.erplens.decoder.layer.Layer;
import org.erplens.decoder.layer.Pad;
import org.erplens.decoder.network.Architecture;
import org.erplens.decoder.network.Design;
import org.erplens.decoder.network.Training;
import org.scijava.plugin.Plugin;

/** The one-convolution-layer network of Shan et al. (2018). */
@Plugin(
    type = DecoderKind.class,
    name = "oclnn",
    description = "One convolution over 15 stretches of time (Shan et al. 2018).")
public final class Oclnn extends Architecture {
  @Override
  protected List<Layer> layers(Design design) {
    int samples = design.shape().samples();
    int taps = design.kernel((samples + 14) / 15);
    int padding = Math.max(15, (samples + taps - 1) / taps) * taps - samples;
    return List.of(
        new Pad(padding / 2, padding - padding / 2),
        Conv.of(design.filters(16), taps).stride(taps).l2(0.01),
        Activation.RELU,
        new Dropout(design.dropout(0.25)),
        Dense.of(design.classes()));
  }

  @Override
  protected Training training() {
    return Training.ALVARADO;
  }

  @Override
  protected String title() {
    return "OCLNN (Shan et al., 2018)";
  }

  @Override
  protected List<String> references() {
    return List.of(References.SHAN);
  }
}
