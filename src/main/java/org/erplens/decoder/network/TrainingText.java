package org.erplens.decoder.network;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Step;
import org.erplens.decoder.Tuning;
import org.erplens.util.Text;

/** Words a network's training for a methods paragraph. */
final class TrainingText {
  private TrainingText() {}

  static Step step(String opening, Training training, Optional<EnoughSteps> enough) {
    Training.Steps steps = training.steps();
    Training.Stopping stopping = training.stopping();
    String sentence =
        Stream.of(
                opening,
                scaling(training.scaling()),
                steps(steps, stopping),
                enough.map(EnoughSteps::sentence).orElse(""),
                stopping(stopping),
                balance(training.balance()),
                training.augment() ? Augmentation.SENTENCE : "",
                training.smoothness() > 0
                    ? "The loss included the squared steps in time of the first layer's output, weighted by "
                        + Text.number(training.smoothness())
                        + "."
                    : "")
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(" "));
    return new Step("decoder", sentence)
        .with("optimizer", word(steps.optimizer()))
        .with("learning-rate", steps.learningRate())
        .with("schedule", word(steps.schedule()))
        .with("weight-decay", steps.weightDecay())
        .with("batch-size", steps.batchSize())
        .with("passes", stopping.passes())
        .with("patience", stopping.patience())
        .with("min-change", stopping.minChange())
        .with("validation-share", stopping.validationShare())
        .with("balance", word(training.balance()))
        .with("scaling", word(training.scaling()))
        .with("augment", training.augment())
        .with(Tuning.SMOOTHNESS.name(), training.smoothness());
  }

  private static String word(Enum<?> value) {
    return Text.lower(value.name()).replace('_', '-');
  }

  private static String scaling(Tuning.Scaling scaling) {
    return switch (scaling) {
      case NONE -> "";
      case STANDARD ->
          "Each channel was standardized by its mean and deviation in the training trials.";
      case ROBUST ->
          "Each channel was scaled by its median and median absolute deviation in the training trials, and clipped at ±"
              + Text.number(Scaler.ROBUST_LIMIT)
              + " deviations; where the mean square of a wave in a trial was then above 1, it was divided by the fourth root of that.";
      case POINTWISE ->
          "Each time point of each channel was standardized by its mean and deviation in the training trials.";
    };
  }

  private static String steps(Training.Steps steps, Training.Stopping stopping) {
    String optimizer =
        switch (steps.optimizer()) {
          case ADAM -> "Adam";
          case ADAMW -> "AdamW";
          case SGD -> "stochastic gradient descent with a momentum of 0.9";
        };
    return "It was trained by "
        + optimizer
        + " ("
        + (steps.schedule() == Tuning.Schedule.CONSTANT
            ? "learning rate "
            : "one-cycle learning rate peaking at ")
        + Text.number(steps.learningRate())
        + (steps.weightDecay() > 0 ? ", weight decay " + Text.number(steps.weightDecay()) : "")
        + ") in batches of "
        + steps.batchSize()
        + " for "
        + (stopping.patience() > 0 ? "at most " : "")
        + Text.count(stopping.passes(), "pass")
        + " over the training trials.";
  }

  private static String stopping(Training.Stopping stopping) {
    if (stopping.validationShare() == 0) {
      return "";
    }
    return "Validation trials were set aside from the training trials"
        + (stopping.patience() == 0
            ? "."
            : "; training stopped after "
                + Text.count(stopping.patience(), "pass")
                + " without a lower validation loss, and the best weights were restored.");
  }

  private static String balance(Tuning.Balance balance) {
    return switch (balance) {
      case NONE -> "";
      case WEIGHTS -> "Classes were weighted by their inverse frequency.";
      case WEIGHTS_BY_EXPERIMENT ->
          "Trials were weighted by the inverse frequency of their class and of their experiment.";
      case OVERSAMPLE ->
          "Training trials of the smaller classes were resampled with replacement to match the largest.";
      case UNDERSAMPLE ->
          "Training trials of the larger classes were drawn at random to match the smallest.";
    };
  }
}
