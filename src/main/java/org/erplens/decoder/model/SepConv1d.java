package org.erplens.decoder.model;

import java.util.List;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.layer.Activation;
import org.erplens.decoder.layer.Conv;
import org.erplens.decoder.layer.Dense;
import org.erplens.decoder.layer.Depthwise;
import org.erplens.decoder.layer.Layer;
import org.erplens.decoder.layer.Pad;
import org.erplens.decoder.network.Architecture;
import org.erplens.decoder.network.Design;
import org.erplens.decoder.network.Training;
import org.scijava.plugin.Plugin;

/** SepConv1D of Alvarado-González et al. (2021). */
@Plugin(
    type = DecoderKind.class,
    name = "sepconv1d",
    description = "One separable convolution (Alvarado-González et al. 2021).")
public final class SepConv1d extends Architecture {
  @Override
  protected List<Layer> layers(Design design) {
    return List.of(
        new Pad(4, 4),
        new Depthwise(design.kernel(16), 8),
        Conv.spatial(design.filters(4)),
        Activation.TANH,
        Dense.sigmoidOutput(false));
  }

  @Override
  protected Training training() {
    return Training.ALVARADO;
  }

  @Override
  protected String title() {
    return "SepConv1D (Alvarado-González et al., 2021)";
  }

  @Override
  protected List<String> references() {
    return List.of(References.ALVARADO);
  }
}
