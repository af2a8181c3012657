package org.erplens.explain.measure;

import java.util.function.IntToDoubleFunction;

/**
 * What a trial says of its component.
 *
 * @param chances of each shift, from the earliest to the latest
 */
record Posterior(Match match, double[] chances) {
  /** In samples, as is the square root of {@link #shiftVariance}. */
  double shift() {
    return expected(place -> place) - (chances.length - 1) / 2.0;
  }

  double shiftVariance() {
    double mean = expected(place -> place);
    // A shift is known only to the sample.
    return expected(place -> (place - mean) * (place - mean)) + 1.0 / 12;
  }

  /** The multiple of the template in the trial. It is not shrunk, so that means stay unbiased. */
  double gain() {
    return expected(match::gain);
  }

  double gainVariance() {
    double mean = gain();
    return expected(
        place ->
            match.noise() / match.energies()[place]
                + (match.gain(place) - mean) * (match.gain(place) - mean));
  }

  /** The shift, in samples, below which this share of the chances lies. */
  int quantile(double share) {
    int place = 0;
    for (double sum = chances[0];
        sum < share && place < chances.length - 1;
        sum += chances[place]) {
      place++;
    }
    return place - chances.length / 2;
  }

  double expected(IntToDoubleFunction value) {
    double sum = 0;
    for (int place = 0; place < chances.length; place++) {
      sum += chances[place] * value.applyAsDouble(place);
    }
    return sum;
  }
}
