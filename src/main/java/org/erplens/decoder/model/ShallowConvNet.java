package org.erplens.decoder.model;

import java.util.List;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.layer.Activation;
import org.erplens.decoder.layer.BatchNorm;
import org.erplens.decoder.layer.Dense;
import org.erplens.decoder.layer.Dropout;
import org.erplens.decoder.layer.Layer;
import org.erplens.decoder.layer.MeanPool;
import org.erplens.decoder.layer.SplitConv;
import org.erplens.decoder.network.Architecture;
import org.erplens.decoder.network.Design;
import org.erplens.decoder.network.Training;
import org.scijava.plugin.Plugin;

/**
 * The shallow network of Schirrmeister et al. (2017), with the sizes of Alvarado-González et al.
 * (2021).
 */
@Plugin(
    type = DecoderKind.class,
    name = "shallowconvnet",
    description = "Band power by convolution (Schirrmeister et al. 2017).")
public final class ShallowConvNet extends Architecture {
  @Override
  protected List<Layer> layers(Design design) {
    return List.of(
        new SplitConv(design.filters(40), design.kernel(13), false, 2),
        new BatchNorm(1e-5),
        Activation.SQUARE,
        new MeanPool(35, 7),
        Activation.CLIPPED_LOG,
        new Dropout(design.dropout(0.5)),
        Dense.of(design.classes()).maxNorm(0.5));
  }

  @Override
  protected Training training() {
    return Training.ALVARADO;
  }

  @Override
  protected String title() {
    return "ShallowConvNet (Schirrmeister et al., 2017)";
  }

  @Override
  protected List<String> references() {
    return List.of(References.SCHIRRMEISTER);
  }
}
