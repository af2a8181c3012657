package org.erplens.io.tiff;

import ij.ImagePlus;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.io.imageplus.EegStack;
import org.erplens.util.Api;

/**
 * What an image of {@link Stacks} holds now, whatever ImageJ has done to it. Take another after a
 * crop.
 */
@Api
public final class EegImage {
  private final ImagePlus image;
  private final EegStack stack;

  private EegImage(ImagePlus image) {
    this.image = image;
    stack = EegStack.of(image);
  }

  /** Works out what the image holds, or throws a {@link UserError} if that cannot be known. */
  public static EegImage of(ImagePlus image) {
    return new EegImage(image);
  }

  /** The data, sharing the pixels unless they are scaleograms. Says what was cropped or lost. */
  public Signals signals(Progress progress) {
    return (stack.isCurrent() ? stack : EegStack.of(image)).signals(progress);
  }
}
