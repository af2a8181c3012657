package org.erplens.decoder.model;

import java.util.List;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.layer.Layer;
import org.erplens.decoder.network.Architecture;
import org.erplens.decoder.network.Design;
import org.erplens.decoder.network.Training;
import org.scijava.plugin.Plugin;

/** EEGNet-8,2 of Lawhern et al. (2018). */
@Plugin(
    type = DecoderKind.class,
    name = "eegnet",
    description = "EEGNet-8,2 (Lawhern et al. 2018).",
    priority = 90)
public final class EegNet extends Architecture {
  @Override
  protected List<Layer> layers(Design design) {
    return new EegNetLayers(design.filters(8), design.kernel(64), 2, 4, 16, 8, design.dropout(0.5))
        .forClasses(design.classes());
  }

  @Override
  protected Training training() {
    return Training.ALVARADO;
  }

  @Override
  protected String title() {
    return "EEGNet (Lawhern et al., 2018)";
  }

  @Override
  protected List<String> references() {
    return List.of(References.LAWHERN);
  }

  /** Its authors drop fewer units when there are other people's trials to learn from. */
  @Override
  public Tuning acrossSubjects(Tuning tuning) {
    return tuning.dropout() == null ? tuning.withDropout(0.25) : tuning;
  }
}
