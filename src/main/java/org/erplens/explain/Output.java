package org.erplens.explain;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** Which of a decoder's outputs stands for a class. */
public enum Output {
  /**
   * The class's logit less the mean of the others. What all logits share decides nothing, and is
   * left out. With two classes these are the log-odds.
   */
  LOG_ODDS,
  /** The class's own logit, as most papers take it. */
  LOGIT;

  /** The output with this name in options. */
  public static Output named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** The weight of each logit in the output for a class. */
  public double[] mix(int explained, int classes) {
    double[] weights = new double[classes];
    Arrays.fill(weights, this == LOGIT ? 0 : -1.0 / (classes - 1));
    weights[explained] = 1;
    return weights;
  }

  /** The output that these weights make of these logits. */
  public static double value(double[] mix, double[] logits) {
    return IntStream.range(0, mix.length).mapToDouble(index -> mix[index] * logits[index]).sum();
  }

  /** In words, for a class that is described as given. */
  String describe(String explained, int classes) {
    if (this == LOGIT) {
      return "the logit of " + explained;
    }
    return classes == 2
        ? "the log-odds of " + explained
        : "the logit of " + explained + " minus the mean logit of the other classes";
  }
}
