package org.erplens.decoder.network;

import static java.util.Objects.requireNonNullElse;

import org.erplens.decoder.Tuning;
import org.erplens.decoder.Tuning.Balance;
import org.erplens.decoder.Tuning.Optimizer;
import org.erplens.decoder.Tuning.Scaling;
import org.erplens.decoder.Tuning.Schedule;
import org.erplens.util.Api;

/** How a network is trained, with every choice settled. {@link Tuning} explains the fields. */
@Api
public record Training(
    Steps steps,
    Stopping stopping,
    Balance balance,
    Scaling scaling,
    boolean augment,
    double smoothness) {
  /** The training of Alvarado-González et al. (2021), which their twelve networks share. */
  public static final Training ALVARADO =
      new Training(
          Steps.adam(1e-3, 256),
          new Stopping(200, 50, 0, 0.2),
          Balance.NONE,
          Scaling.STANDARD,
          false,
          0);

  private static final double USUAL_VALIDATION_SHARE = 0.2;

  /** A fitted network is near a good place already, and full steps would throw it out. */
  private static final double FINE_TUNING_RATE_FACTOR = 0.2;

  /** How the weights move. */
  public record Steps(
      Optimizer optimizer,
      double learningRate,
      Schedule schedule,
      double weightDecay,
      int batchSize) {
    /** Adam at a constant rate, with no weight decay. */
    public static Steps adam(double learningRate, int batchSize) {
      return new Steps(Optimizer.ADAM, learningRate, Schedule.CONSTANT, 0, batchSize);
    }

    int inPassOf(int trials) {
      return (trials - 1) / batchSize + 1;
    }

    /** The learning rate when a share of all steps is done; one cycle has PyTorch's shape. */
    double rateAt(double share) {
      if (schedule == Schedule.CONSTANT) {
        return learningRate;
      }
      double low = share < 0.3 ? learningRate / 25 : learningRate / 25e4;
      double fromPeak = share < 0.3 ? 1 - share / 0.3 : (share - 0.3) / 0.7;
      return low + (learningRate - low) * (1 + Math.cos(Math.PI * fromPeak)) / 2;
    }
  }

  /** When training ends. */
  public record Stopping(int passes, int patience, double minChange, double validationShare) {
    /** A fixed number of passes, on all training trials. */
    public static Stopping after(int passes) {
      return new Stopping(passes, 0, 0, 0);
    }
  }

  /** The same, with this weight of the smoothness penalty. */
  public Training withSmoothness(double weight) {
    return new Training(steps, stopping, balance, scaling, augment, weight);
  }

  Training tunedBy(Tuning tuning, boolean fineTuning) {
    int patience = requireNonNullElse(tuning.patience(), stopping.patience);
    double usualShare =
        patience == 0
            ? 0
            : stopping.validationShare > 0 ? stopping.validationShare : USUAL_VALIDATION_SHARE;
    double share = requireNonNullElse(tuning.validationShare(), usualShare);
    return new Training(
        new Steps(
            requireNonNullElse(tuning.optimizer(), steps.optimizer),
            requireNonNullElse(
                tuning.learningRate(),
                steps.learningRate * (fineTuning ? FINE_TUNING_RATE_FACTOR : 1)),
            requireNonNullElse(tuning.schedule(), steps.schedule),
            requireNonNullElse(tuning.weightDecay(), steps.weightDecay),
            requireNonNullElse(tuning.batchSize(), steps.batchSize)),
        new Stopping(
            requireNonNullElse(tuning.passes(), stopping.passes),
            share > 0 ? patience : 0,
            requireNonNullElse(tuning.minChange(), stopping.minChange),
            share),
        requireNonNullElse(tuning.balance(), balance),
        requireNonNullElse(tuning.scaling(), scaling),
        requireNonNullElse(tuning.augment(), augment),
        requireNonNullElse(tuning.smoothness(), smoothness));
  }
}
