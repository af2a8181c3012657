package org.erplens.decoder.model;

import java.util.List;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.layer.Activation;
import org.erplens.decoder.layer.BatchNorm;
import org.erplens.decoder.layer.Dense;
import org.erplens.decoder.layer.Dropout;
import org.erplens.decoder.layer.Layer;
import org.erplens.decoder.layer.MeanPool;
import org.erplens.decoder.layer.Separable;
import org.erplens.decoder.layer.SpatialTemporal;
import org.erplens.decoder.network.Architecture;
import org.erplens.decoder.network.Design;
import org.erplens.decoder.network.Training;
import org.scijava.plugin.Plugin;

/**
 * Our default network: EEGNet, with sizes in time and a short training that needs no validation
 * trials.
 */
@Plugin(
    type = DecoderKind.class,
    name = "lensnet",
    description = "The default: a compact network made for the P300.",
    priority = 100)
public final class LensNet extends Architecture {
  @Override
  protected List<Layer> layers(Design design) {
    double dropout = design.dropout(0.4);
    int filters = design.filters(8);
    return List.of(
        new SpatialTemporal(
            filters, design.kernel((int) Math.round(0.25 * design.shape().rateHz())), 1, 2, 1),
        BatchNorm.STANDARD,
        Activation.ELU,
        MeanPool.of(4),
        new Dropout(dropout),
        new Separable(2 * filters, 16),
        BatchNorm.STANDARD,
        Activation.ELU,
        MeanPool.of(4),
        new Dropout(dropout),
        Dense.of(design.classes()));
  }

  @Override
  protected Training training() {
    return new Training(
        new Training.Steps(Tuning.Optimizer.ADAMW, 0.01, Tuning.Schedule.ONE_CYCLE, 0.01, 64),
        Training.Stopping.after(40),
        Tuning.Balance.WEIGHTS,
        Tuning.Scaling.ROBUST,
        false,
        0);
  }

  @Override
  protected String title() {
    return "a compact convolutional network derived from EEGNet (Lawhern et al., 2018)";
  }

  @Override
  protected List<String> references() {
    return List.of(References.LAWHERN);
  }
}
