package org.erplens.stats.score;

import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * An estimate of d′: how far a score's means in two classes lie apart, in standard deviations
 * within the classes.
 *
 * @param error its standard error
 */
public record Separation(double value, double error) {
  /** The spread of d′ among ERP studies, before any trial is seen. */
  private static final double PRIOR_DEVIATION = 1.5;

  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  /** Two standard errors below the estimate. */
  public double low() {
    return value - 2 * error;
  }

  public Separation atMost(double limit) {
    return new Separation(Math.min(value, limit), error);
  }

  public Separation atLeast(double limit) {
    return new Separation(Math.max(value, limit), error);
  }

  public Separation timesVariance(double factor) {
    return new Separation(value, error * Math.sqrt(factor));
  }

  /** With a further, independent error. */
  public Separation widened(double further) {
    return new Separation(value, Math.hypot(error, further));
  }

  /**
   * The mean of the two, weighted by their precision. Where they disagree by more than their errors
   * explain, the excess is put down to this one.
   */
  public Separation outweighedBy(Separation direct) {
    double other = direct.error * direct.error;
    double own = Math.max(error * error, Math.pow(value - direct.value, 2) - other);
    return new Separation(
        (value * other + direct.value * own) / (own + other),
        Math.sqrt(own * other / (own + other)));
  }

  /** The posterior mean under a half-normal prior: always positive, and small if nothing shows. */
  public double positiveMean() {
    double kept = 1 / (1 + Math.pow(error / PRIOR_DEVIATION, 2));
    double deviation = error * Math.sqrt(kept);
    // Further below zero the tail's area underflows, and the answer is near zero anyway.
    double z = Math.max(-8, kept * value / deviation);
    return deviation * (z + NORMAL.density(z) / NORMAL.cumulativeProbability(z));
  }
}
