package org.erplens.decoder.model;

import java.util.List;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.layer.Layer;
import org.erplens.decoder.network.Architecture;
import org.erplens.decoder.network.Design;
import org.erplens.decoder.network.Training;
import org.scijava.plugin.Plugin;

/** EEGNet-4,2 of Lawhern et al. (2018), as Solon et al. (2019) trained it across experiments. */
@Plugin(
    type = DecoderKind.class,
    name = "eegnet-4-2",
    description = "EEGNet-4,2, as Solon et al. (2019) trained it across experiments.")
public final class EegNet42 extends Architecture {
  @Override
  protected List<Layer> layers(Design design) {
    return new EegNetLayers(design.filters(4), design.kernel(64), 2, 4, 16, 8, design.dropout(0.25))
        .forClasses(design.classes());
  }

  @Override
  protected Training training() {
    return new Training(
        Training.Steps.adam(1e-3, 64),
        Training.Stopping.after(100),
        Tuning.Balance.WEIGHTS_BY_EXPERIMENT,
        Tuning.Scaling.STANDARD,
        false,
        0);
  }

  @Override
  protected String title() {
    return "EEGNet-4,2 (Lawhern et al., 2018)";
  }

  @Override
  protected List<String> references() {
    return List.of(References.LAWHERN);
  }
}
