package org.erplens.explain.measure;

/**
 * A held-out trial against its fold's template.
 *
 * @param power the mean square of its whitened background
 */
record HeldOut(int trial, Match match, Place place, double power, double[] course) {
  /**
   * Where a fold's template lies.
   *
   * @param height that of its peak, at the site
   * @param peak in samples, as is the middle of its area, which is the steadier
   */
  record Place(double height, double peak, double middle) {}
}
