package org.erplens.decoder.model;

import java.util.ArrayList;
import java.util.List;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.layer.Activation;
import org.erplens.decoder.layer.Conv;
import org.erplens.decoder.layer.Dense;
import org.erplens.decoder.layer.Dropout;
import org.erplens.decoder.layer.Layer;
import org.erplens.decoder.network.Architecture;
import org.erplens.decoder.network.Design;
import org.erplens.decoder.network.Training;
import org.scijava.plugin.Plugin;

/**
 * The network of Marochko and Longo (2024). They do not say along which axes it convolves: here it
 * is time, with the frequencies as input maps. A width of 1 is theirs; the default suits a laptop.
 */
@Plugin(
    type = DecoderKind.class,
    name = "superlet-cnn",
    description = "Five convolutions over scaleograms (Marochko and Longo 2024).")
public final class SuperletCnn extends Architecture {
  @Override
  protected List<Layer> layers(Design design) {
    int[] filters = {1024, 1024, 1024, 1024, 512};
    int[] taps = {design.kernel(3), 5, 7, 11, 13};
    List<Layer> layers = new ArrayList<>();
    for (int i = 0; i < filters.length; i++) {
      layers.addAll(
          List.of(
              Conv.of(design.widened(filters[i], 1.0 / 32), taps[i]),
              Activation.RELU,
              new Dropout(design.dropout(0.1))));
    }
    layers.addAll(List.of(Dense.of(512), Activation.RELU, Dense.of(design.classes())));
    return layers;
  }

  @Override
  protected Training training() {
    return new Training(
        Training.Steps.adam(1e-3, 32),
        new Training.Stopping(100, 10, 1e-4, 0.2),
        Tuning.Balance.WEIGHTS,
        Tuning.Scaling.STANDARD,
        false,
        0);
  }

  @Override
  public boolean isForScaleograms() {
    return true;
  }

  @Override
  protected String title() {
    return "the network of Marochko and Longo (2024)";
  }

  @Override
  protected List<String> references() {
    return List.of(References.MAROCHKO);
  }
}
