package org.erplens.decoder.network;

import org.erplens.data.TrialTable;

/**
 * A small network needs a number of steps more than a number of passes. So with many trials, and
 * unless the user has chosen the passes, it makes only those that give it so many steps.
 */
public record EnoughSteps(int steps, int fewestPasses) {
  Training shorten(Training training, TrialTable trials) {
    Training.Stopping usual = training.stopping();
    int stepsPerPass = training.steps().inPassOf(Balancing.sampleSize(training.balance(), trials));
    int passes = Math.min(usual.passes(), Math.max(fewestPasses, (steps - 1) / stepsPerPass + 1));
    return new Training(
        training.steps(),
        new Training.Stopping(passes, usual.patience(), usual.minChange(), usual.validationShare()),
        training.balance(),
        training.scaling(),
        training.augment(),
        training.smoothness());
  }

  String sentence() {
    return "Where fewer passes gave "
        + steps
        + " steps, it made only those, but at least "
        + fewestPasses
        + ".";
  }
}
