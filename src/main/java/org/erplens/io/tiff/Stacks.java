package org.erplens.io.tiff;

import ij.ImagePlus;
import org.erplens.data.Signals;
import org.erplens.io.imageplus.StackWriter;
import org.erplens.util.Api;

/** Makes calibrated ImageJ stacks of signals. {@link EegImage} reads them back. */
@Api
public final class Stacks {
  private Stacks() {}

  /**
   * A 32-bit image with time to the right. Recordings and epochs have a row per channel and a slice
   * per trial, and share their samples with it. Scaleograms are copied.
   */
  public static ImagePlus of(String title, Signals signals) {
    return StackWriter.of(title, signals);
  }
}
