package org.erplens.io.tiff;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/** Reads images from elsewhere as EEG: time to the right, a row per channel, a slice per trial. */
public final class PlainStacks {
  private PlainStacks() {}

  /**
   * A copy of the stack as epochs, with its calibrated values taken as microvolts.
   *
   * @param labels one per slice
   */
  public static Epochs epochs(
      ImagePlus image,
      double rateHz,
      double startSeconds,
      List<Channel> channels,
      List<String> labels) {
    if (labels.size() != image.getStackSize()) {
      throw UserError.of(
          "It has "
              + Text.count(image.getStackSize(), "slice")
              + ", but there are "
              + Text.count(labels.size(), "label")
              + ".",
          "Give one label for each slice.");
    } else if (channels.size() != image.getHeight()) {
      throw UserError.of(
          "It has "
              + Text.count(image.getHeight(), "row")
              + ", but there are "
              + Text.count(channels.size(), "channel name")
              + ".",
          "Give one name for each row. Time must run to the right.");
    }
    return new Epochs(
        planes(image),
        new TimeAxis(startSeconds, rateHz, image.getWidth()),
        channels,
        TrialTable.ofLabels(labels, List.of()),
        List.of());
  }

  /** The first line of each slice's label; empty for a slice that has none. */
  public static List<String> sliceLabels(ImagePlus image) {
    ImageStack stack = image.getStack();
    return IntStream.rangeClosed(1, stack.size())
        .mapToObj(slice -> Objects.requireNonNullElse(stack.getSliceLabel(slice), ""))
        .map(label -> label.lines().findFirst().orElse("").strip())
        .toList();
  }

  static List<float[]> planes(ImagePlus image) {
    if (image.getBitDepth() == 24) {
      throw UserError.of(
          "It is a colour image, whose pixels are not signal values.",
          "Use an 8-, 16- or 32-bit image with time to the right and a row per channel.");
    }
    ImageStack stack = image.getStack();
    List<float[]> planes = new ArrayList<>();
    for (int slice = 1; slice <= stack.size(); slice++) {
      ImageProcessor copy = stack.getProcessor(slice).duplicate();
      copy.setCalibrationTable(image.getCalibration().getCTable());
      planes.add((float[]) copy.convertToFloat().getPixels());
    }
    return planes;
  }
}
