package org.erplens.imagej.view;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Roi;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.erplens.data.Attribution;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.figure.chart.ColorScale;
import org.erplens.io.imageplus.EegStack;
import org.erplens.io.imageplus.StackWriter;

/**
 * Attributions as an ImageJ overlay: one part for each slice, so that they follow the sliders and
 * survive Duplicate, Crop and Save. The parts are rendered only when they are drawn.
 */
public final class AttributionLayer {
  public static final int THRESHOLD_PERCENT = 15;
  public static final int OPACITY_PERCENT = 80;

  /** Also tells the parts that come back from a file as plain pictures. */
  static final String PART_NAME = "attribution";

  private final Attribution attribution;
  private final List<boolean[]> outlines;
  private final ColorScale scale;
  private volatile int thresholdPercent = THRESHOLD_PERCENT;
  private volatile int opacityPercent = OPACITY_PERCENT;

  /**
   * The outlines mark regions of each trial, laid out as {@link Trials#trial}; there may be none.
   */
  public AttributionLayer(Attribution attribution, List<boolean[]> outlines) {
    this.attribution = attribution;
    this.outlines = outlines;
    scale =
        ColorScale.signed(
            attribution.method() + " (" + attribution.unit() + ")",
            StackWriter.limit(attribution.planes(), StackWriter.ATTRIBUTION_SHARE));
  }

  /** The layer that an image's overlay shows. */
  public static Optional<AttributionLayer> on(ImagePlus image) {
    return parts(image).findFirst().map(AttributionRoi::layer);
  }

  /**
   * Replaces the attributions in the image's overlay, and shows the image in greys beneath them.
   *
   * @return the number of slices that are left without any
   * @throws UserError if they do not belong to the image's trials, channels and times
   */
  public int putOn(ImagePlus image) {
    AttributionMatch match = new AttributionMatch(attribution.values(), EegStack.of(image));
    BufferedImage size =
        new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_RGB);
    List<Roi> parts = new ArrayList<>();
    for (int slice = 1; slice <= image.getStackSize(); slice++) {
      if (match.covers(slice)) {
        Roi part = new AttributionRoi(this, match, slice, size);
        if (image.getNDimensions() > 3) {
          int[] position = image.convertIndexToPosition(slice);
          part.setPosition(position[0], position[1], position[2]);
        } else {
          part.setPosition(slice);
        }
        parts.add(part);
      }
    }
    Marks.replace(image, roi -> roi instanceof ImageRoi && PART_NAME.equals(roi.getName()), parts);
    // Kept away from black, against which dark red and dark blue look alike.
    ImageWindows.paint(image, level -> 0x010101 * (110 + level * 145 / 255));
    image.updateAndRepaintWindow();
    return image.getStackSize() - parts.size();
  }

  public void restyle(int newThresholdPercent, int newOpacityPercent) {
    thresholdPercent = newThresholdPercent;
    opacityPercent = newOpacityPercent;
  }

  static Stream<AttributionRoi> parts(ImagePlus image) {
    return Marks.parts(image).stream()
        .filter(AttributionRoi.class::isInstance)
        .map(AttributionRoi.class::cast);
  }

  int thresholdPercent() {
    return thresholdPercent;
  }

  int opacityPercent() {
    return opacityPercent;
  }

  Attribution attribution() {
    return attribution;
  }

  List<boolean[]> outlines() {
    return outlines;
  }

  ColorScale scale() {
    return scale;
  }

  /** The colour of a value as 0xAARRGGBB, or 0 where the image shows through. */
  int argb(double value) {
    return Math.abs(value) >= scale.high() * thresholdPercent / 100
        ? 0xff000000 | scale.rgb(value)
        : 0;
  }
}
