package org.erplens.decoder;

import java.util.List;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.util.Api;

/**
 * Derivatives of a decoder's output by its input. The output of a trial is a weighted sum of its
 * logits, with the weights {@code mix[trial][class]}. Results are laid out as the trials are.
 */
@Api
public interface Gradients {
  /** The gradient at each trial, per unit of the unscaled input. */
  List<float[]> at(Trials trials, double[][] mix, Progress progress);

  /**
   * Integrated gradients from each trial's baseline, by Gauss-Legendre quadrature. A trial's values
   * sum to its output less its baseline's, but for the error of the quadrature.
   */
  List<float[]> integrated(
      Trials trials, List<float[]> baselines, double[][] mix, int steps, Progress progress);

  /** The same decoder with its learned weights drawn anew, as a control for explanations. */
  Decoder randomized(long seed);
}
