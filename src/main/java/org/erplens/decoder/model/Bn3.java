package org.erplens.decoder.model;

import java.util.List;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.layer.Activation;
import org.erplens.decoder.layer.BatchNorm;
import org.erplens.decoder.layer.Conv;
import org.erplens.decoder.layer.Dense;
import org.erplens.decoder.layer.Dropout;
import org.erplens.decoder.layer.Layer;
import org.erplens.decoder.network.Architecture;
import org.erplens.decoder.network.Design;
import org.erplens.decoder.network.Training;
import org.scijava.plugin.Plugin;

/**
 * BN3 of Liu et al. (2018). The table of Alvarado-González et al. (2021) also shows a ReLU on each
 * convolution; their code, which gave their results, has only the one here.
 */
@Plugin(
    type = DecoderKind.class,
    name = "bn3",
    description = "Batch-normalized input and strided convolution (Liu et al. 2018).")
public final class Bn3 extends Architecture {
  @Override
  protected List<Layer> layers(Design design) {
    int filters = design.filters(16);
    int taps = design.kernel(20);
    Dropout dropout = new Dropout(design.dropout(0.8));
    return List.of(
        BatchNorm.STANDARD,
        Conv.spatial(filters).start(Conv.Start.GLOROT_WITH_BIAS),
        Conv.of(filters, taps).stride(taps).padded().start(Conv.Start.GLOROT_WITH_BIAS),
        BatchNorm.STANDARD,
        Activation.RELU,
        Dense.of(128).withRandomBias(),
        Activation.TANH,
        dropout,
        Dense.of(128).withRandomBias(),
        Activation.TANH,
        dropout,
        Dense.sigmoidOutput(true));
  }

  @Override
  protected Training training() {
    return Training.ALVARADO;
  }

  @Override
  protected String title() {
    return "BN3 (Liu et al., 2018)";
  }

  @Override
  protected List<String> references() {
    return List.of(References.LIU);
  }
}
