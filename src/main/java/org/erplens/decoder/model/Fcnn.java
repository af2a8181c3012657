package org.erplens.decoder.model;

import java.util.List;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.layer.Activation;
import org.erplens.decoder.layer.Dense;
import org.erplens.decoder.layer.Layer;
import org.erplens.decoder.network.Architecture;
import org.erplens.decoder.network.Design;
import org.erplens.decoder.network.Training;
import org.scijava.plugin.Plugin;

/**
 * The fully connected network of Alvarado-González et al. (2021). Its hidden units count as
 * filters.
 */
@Plugin(
    type = DecoderKind.class,
    name = "fcnn",
    description = "Two hidden units, fully connected (Alvarado-González et al. 2021).")
public final class Fcnn extends Architecture {
  @Override
  protected List<Layer> layers(Design design) {
    return List.of(Dense.of(design.filters(2)), Activation.TANH, Dense.sigmoidOutput(false));
  }

  @Override
  protected Training training() {
    return Training.ALVARADO;
  }

  @Override
  protected String title() {
    return "a fully connected network (Alvarado-González et al., 2021)";
  }

  @Override
  protected List<String> references() {
    return List.of(References.ALVARADO);
  }
}
