package org.erplens.decoder.model;

import java.util.List;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.layer.Layer;
import org.erplens.decoder.network.Architecture;
import org.erplens.decoder.network.Design;
import org.erplens.decoder.network.Training;
import org.scijava.plugin.Plugin;

/**
 * EEGNet as Borra and Magosso (2021) adapted it. They do not state the two kernel lengths; these
 * give their 1,259 parameters on 60 channels, 100 samples and three classes.
 */
@Plugin(
    type = DecoderKind.class,
    name = "eegnet-borra",
    description = "EEGNet as Borra and Magosso (2021) adapted it to 100 Hz.")
public final class EegNetBorra extends Architecture {
  @Override
  protected List<Layer> layers(Design design) {
    return new EegNetLayers(design.filters(8), design.kernel(51), 1, 3, 17, 6, design.dropout(0.5))
        .forClasses(design.classes());
  }

  @Override
  protected Training training() {
    return new Training(
        Training.Steps.adam(1e-4, 32),
        new Training.Stopping(500, 50, 0, 0.2),
        Tuning.Balance.WEIGHTS,
        Tuning.Scaling.STANDARD,
        false,
        0);
  }

  @Override
  protected String title() {
    return "EEGNet (Lawhern et al., 2018) as adapted by Borra and Magosso (2021)";
  }

  @Override
  protected List<String> references() {
    return List.of(References.LAWHERN, References.BORRA);
  }
}
