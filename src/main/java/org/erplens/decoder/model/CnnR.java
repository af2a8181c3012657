package org.erplens.decoder.model;

import java.util.List;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.layer.Activation;
import org.erplens.decoder.layer.Conv;
import org.erplens.decoder.layer.Dense;
import org.erplens.decoder.layer.Dropout;
import org.erplens.decoder.layer.Layer;
import org.erplens.decoder.layer.MaxPool;
import org.erplens.decoder.network.Architecture;
import org.erplens.decoder.network.Design;
import org.erplens.decoder.network.Training;
import org.scijava.plugin.Plugin;

/**
 * The network of Manor and Geva (2015) as Alvarado-González et al. (2021) built it: pools round
 * down.
 */
@Plugin(
    type = DecoderKind.class,
    name = "cnn-r",
    description =
        "The large RSVP network of Manor and Geva (2015), as Alvarado-González et al. built it.")
public final class CnnR extends Architecture {
  @Override
  protected List<Layer> layers(Design design) {
    return layers(design, false);
  }

  @Override
  protected Training training() {
    return Training.ALVARADO.withSmoothness(0.01);
  }

  @Override
  protected String title() {
    return "CNN-R (Manor and Geva, 2015)";
  }

  @Override
  protected List<String> references() {
    return List.of(References.MANOR);
  }

  static List<Layer> layers(Design design, boolean poolsRoundUp) {
    int taps = design.kernel(6);
    MaxPool pool = new MaxPool(3, 2, poolsRoundUp);
    Dropout dropout = new Dropout(design.dropout(0.8));
    // ReLU only rises, so pooling before it gives the published result for half the work.
    return List.of(
        Conv.spatial(design.filters(design.widened(96, 1))),
        pool,
        Activation.RELU,
        Conv.of(design.widened(128, 1), taps),
        pool,
        Activation.RELU,
        Conv.of(design.widened(128, 1), taps),
        Activation.RELU,
        Dense.of(design.widened(2048, 1)),
        Activation.RELU,
        dropout,
        Dense.of(design.widened(4096, 1)),
        Activation.RELU,
        dropout,
        Dense.of(design.classes()));
  }
}
