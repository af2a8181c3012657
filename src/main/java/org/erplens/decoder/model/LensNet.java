package org.erplens.decoder.model;

import java.util.List;
import java.util.Optional;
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
import org.erplens.decoder.network.EnoughSteps;
import org.erplens.decoder.network.Training;
import org.scijava.plugin.Plugin;

/**
 * Our default network. It is EEGNet with its sizes set in seconds, and with a strided first kernel
 * in place of the first pooling, which spares three quarters of the work at no cost in accuracy.
 * Its training needs no validation trials.
 */
@Plugin(
    type = DecoderKind.class,
    name = "lensnet",
    description = "The default: a compact network made for the P300.",
    priority = 100)
public final class LensNet extends Architecture {
  private static final double KERNEL_SECONDS = 0.25;
  private static final double INNER_RATE_HZ = 32;

  @Override
  protected List<Layer> layers(Design design) {
    double rateHz = design.shape().rateHz();
    int filters = design.filters(8);
    int taps = design.kernel((int) Math.max(1, Math.round(KERNEL_SECONDS * rateHz)));
    int stride =
        (int)
            design.setting(
                "stride", Math.max(1, Math.min(taps, Math.rint(rateHz / INNER_RATE_HZ))));
    Dropout dropout = new Dropout(design.dropout(0.3));
    return List.of(
        new SpatialTemporal(filters, taps, stride, 2, 1),
        BatchNorm.STANDARD,
        Activation.ELU,
        dropout,
        new Separable(2 * filters, 8),
        BatchNorm.STANDARD,
        Activation.ELU,
        MeanPool.of(2),
        dropout,
        Dense.of(design.classes()));
  }

  @Override
  protected Training training() {
    return new Training(
        new Training.Steps(Tuning.Optimizer.ADAMW, 0.03, Tuning.Schedule.ONE_CYCLE, 0.01, 64),
        Training.Stopping.after(80),
        Tuning.Balance.WEIGHTS,
        Tuning.Scaling.ROBUST,
        true,
        0);
  }

  @Override
  protected Optional<EnoughSteps> enoughSteps() {
    return Optional.of(new EnoughSteps(600, 40));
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
