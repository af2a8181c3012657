package org.erplens.decoder.network;

import org.erplens.data.Trials;

/**
 * The trials that one network learns from, or is validated on.
 *
 * @param weights each trial's weight in the loss
 * @param margin the samples by which a trial may be shifted either way
 */
record Examples(Trials trials, int[] labels, double[] weights, Scaler scaler, int margin) {
  Examples(Trials trials, double[] weights, Scaler scaler, int margin) {
    this(trials, trials.table().classIndices(), weights, scaler, margin);
  }

  /** The length of a row with its margins. */
  int width() {
    return scaler.samples() + 2 * margin;
  }

  /** The values of one trial with its margins. */
  int trialSize() {
    return scaler.offsets().length / scaler.samples() * width();
  }

  /** The values of all trials with their margins. */
  long size() {
    return (long) trials.count() * trialSize();
  }

  /** A scaled copy of a trial, with its margins. */
  float[] scaled(int trial) {
    float[] scaled = new float[scaler.offsets().length];
    scaler.apply(trials.trial(trial), scaled);
    return Augmentation.withMargins(scaled, scaler.samples(), margin);
  }
}
