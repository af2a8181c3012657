package org.erplens.decoder;

import org.erplens.data.Trials;
import org.erplens.util.Api;

/** What a decoder is built for: trials of rows by samples, and a number of classes. */
@Api
public record InputShape(int rows, int samples, double rateHz, int classes) {
  /** The shape of these trials, with the number of their classes. */
  public static InputShape of(Trials trials) {
    return new InputShape(
        trials.rows(),
        trials.time().samples(),
        trials.time().rateHz(),
        trials.table().classes().size());
  }
}
