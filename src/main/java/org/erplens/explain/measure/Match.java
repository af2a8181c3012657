package org.erplens.explain.measure;

/**
 * How well one trial fits a template at each shift, after both were whitened.
 *
 * @param products of the trial with the shifted template
 * @param energies of the shifted template with itself
 * @param noise the variance of this trial's whitened background, which is 1 if the model is right
 */
record Match(double[] products, double[] energies, double noise) {
  /** The least-squares multiple of the template at a shift. */
  double gain(int shift) {
    return products[shift] / energies[shift];
  }
}
