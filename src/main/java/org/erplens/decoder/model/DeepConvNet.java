package org.erplens.decoder.model;

import java.util.ArrayList;
import java.util.List;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.layer.Activation;
import org.erplens.decoder.layer.BatchNorm;
import org.erplens.decoder.layer.Conv;
import org.erplens.decoder.layer.Dense;
import org.erplens.decoder.layer.Dropout;
import org.erplens.decoder.layer.Layer;
import org.erplens.decoder.layer.MaxPool;
import org.erplens.decoder.layer.SplitConv;
import org.erplens.decoder.network.Architecture;
import org.erplens.decoder.network.Design;
import org.erplens.decoder.network.Training;
import org.scijava.plugin.Plugin;

/**
 * The deep network of Schirrmeister et al. (2017), with the sizes of Alvarado-González et al.
 * (2021).
 */
@Plugin(
    type = DecoderKind.class,
    name = "deepconvnet",
    description = "Four convolution blocks (Schirrmeister et al. 2017).")
public final class DeepConvNet extends Architecture {
  @Override
  protected List<Layer> layers(Design design) {
    int filters = design.filters(25);
    int taps = design.kernel(5);
    List<Layer> convolutions =
        List.of(
            new SplitConv(filters, taps, true, 2),
            Conv.of(2 * filters, taps).maxNorm(2),
            Conv.of(4 * filters, taps).maxNorm(2),
            Conv.of(8 * filters, taps).maxNorm(2));
    List<Layer> layers = new ArrayList<>();
    for (Layer convolution : convolutions) {
      // ELU only rises, so pooling before it gives the published result for half the work.
      layers.addAll(
          List.of(
              convolution,
              new BatchNorm(1e-5),
              MaxPool.of(2, 2),
              Activation.ELU,
              new Dropout(design.dropout(0.5))));
    }
    layers.add(Dense.of(design.classes()).maxNorm(0.5));
    return layers;
  }

  @Override
  protected Training training() {
    return Training.ALVARADO;
  }

  @Override
  protected String title() {
    return "DeepConvNet (Schirrmeister et al., 2017)";
  }

  @Override
  protected List<String> references() {
    return List.of(References.SCHIRRMEISTER);
  }
}
