package org.erplens.decoder.model;

import java.util.List;
import java.util.Optional;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.layer.Layer;
import org.erplens.decoder.layer.LogMeanPower;
import org.erplens.decoder.network.Architecture;
import org.erplens.decoder.network.Design;
import org.erplens.decoder.network.EnoughSteps;
import org.erplens.decoder.network.Training;
import org.scijava.plugin.Plugin;

/**
 * Our default network for scaleograms. A few hundred trials cannot train convolutions over
 * thousands of noisy cells, so it only weighs the mean power of each channel and frequency, over
 * the whole trial and in shorter windows.
 */
@Plugin(
    type = DecoderKind.class,
    name = "powernet",
    description =
        "The default for scaleograms: weighs the logarithm of power in long and short windows.")
public final class PowerNet extends Architecture {
  @Override
  protected List<Layer> layers(Design design) {
    return List.of(new LogMeanPower(List.of(1, 3, 8), design.setting("l2", 3e-5)));
  }

  @Override
  protected Training training() {
    return new Training(
        new Training.Steps(Tuning.Optimizer.ADAM, 0.2, Tuning.Schedule.ONE_CYCLE, 0, 64),
        Training.Stopping.after(80),
        Tuning.Balance.WEIGHTS,
        Tuning.Scaling.ROBUST,
        false,
        0);
  }

  @Override
  protected Optional<EnoughSteps> enoughSteps() {
    return Optional.of(new EnoughSteps(400, 20));
  }

  @Override
  public boolean isForScaleograms() {
    return true;
  }

  @Override
  protected String title() {
    return "a network that averages the power of each channel and frequency over the whole trial and under 3 and 8 Gaussian windows, and weighs the logarithms of these means";
  }

  @Override
  protected List<String> references() {
    return List.of();
  }
}
