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
 * The network of Manor and Geva (2015) in their own form: pools round up, so 64 samples become 32,
 * 27, 13 and 8. They give no rule for stopping, so this one is ours.
 */
@Plugin(
    type = DecoderKind.class,
    name = "cnn-r-manor",
    description = "The RSVP network as Manor and Geva (2015) built and trained it.")
public final class CnnRManor extends Architecture {
  @Override
  protected List<Layer> layers(Design design) {
    return CnnR.layers(design, true);
  }

  @Override
  protected Training training() {
    return new Training(
        new Training.Steps(Tuning.Optimizer.SGD, 1e-3, Tuning.Schedule.CONSTANT, 0, 1),
        new Training.Stopping(50, 5, 0, 0.2),
        Tuning.Balance.OVERSAMPLE,
        Tuning.Scaling.POINTWISE,
        false,
        0.01);
  }

  @Override
  protected String title() {
    return "the network of Manor and Geva (2015)";
  }

  @Override
  protected List<String> references() {
    return List.of(References.MANOR);
  }
}
