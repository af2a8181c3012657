package org.erplens.decoder.model;

import java.util.ArrayList;
import java.util.List;
import org.erplens.decoder.layer.Activation;
import org.erplens.decoder.layer.Conv;
import org.erplens.decoder.layer.Dense;
import org.erplens.decoder.layer.Layer;
import org.erplens.decoder.network.Architecture;
import org.erplens.decoder.network.Design;
import org.erplens.decoder.network.Loss;
import org.erplens.decoder.network.Training;

/**
 * The family of Cecotti and Gräser (2011), as Alvarado-González et al. (2021) built it. Its members
 * differ in their spatial filters, and in ending in sigmoids with squared error or in a softmax.
 */
abstract class CecottiNetwork extends Architecture {
  private final int spatialFilters;
  private final Loss loss;

  CecottiNetwork(int spatialFilters, Loss loss) {
    this.spatialFilters = spatialFilters;
    this.loss = loss;
  }

  @Override
  protected final List<Layer> layers(Design design) {
    List<Layer> layers =
        new ArrayList<>(
            List.of(
                Conv.spatial(design.filters(spatialFilters)).start(Conv.Start.CECOTTI),
                Activation.SCALED_TANH,
                Conv.of(50, design.kernel(13)).padded().start(Conv.Start.CECOTTI),
                Activation.SCALED_TANH,
                Dense.of(100),
                Activation.SIGMOID,
                Dense.of(design.classes())));
    if (loss == Loss.SQUARED_ERROR) {
      layers.add(Activation.LOG_SIGMOID);
    }
    return layers;
  }

  @Override
  protected final Loss loss() {
    return loss;
  }

  @Override
  protected final Training training() {
    return Training.ALVARADO;
  }

  @Override
  protected final String title() {
    return "a network of Cecotti and Gräser (2011), ending in "
        + (loss == Loss.SQUARED_ERROR
            ? "sigmoid units with squared error"
            : "a softmax with cross-entropy");
  }

  @Override
  protected final List<String> references() {
    return List.of(References.CECOTTI);
  }
}
