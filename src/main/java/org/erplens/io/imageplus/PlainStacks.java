package org.erplens.io.imageplus;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Planes;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;

/** Reads images from elsewhere as EEG: time to the right, a row per channel, a slice per trial. */
public final class PlainStacks {
  private PlainStacks() {}

  /**
   * A copy of an ImagePlus or an ImgLib2 image as epochs, with its calibrated values as microvolts.
   */
  public static Epochs epochs(
      Object image,
      double rateHz,
      double startSeconds,
      List<String> channelNames,
      List<String> labels) {
    RandomAccessibleInterval<? extends RealType<?>> values = values(image);
    return Epochs.of(
        values,
        rateHz,
        startSeconds,
        channels(values, channelNames),
        TrialTable.ofLabels(labels, List.of()));
  }

  /**
   * A single plane as a recording, and a stack as epochs that start at 0 and that its slice labels
   * label.
   */
  public static Signals signals(Object image, double rateHz, Progress progress) {
    if (rateHz == 0) {
      throw UserError.of(
          "This image has no metadata of ERP Lens, so its sampling rate is unknown.",
          "If time runs to the right and its rows are channels, give --rate.");
    }
    progress.note(
        "Read as a plain image: time to the right, a row per channel, values in microvolts.");
    RandomAccessibleInterval<? extends RealType<?>> values = values(image);
    if (values.numDimensions() == 2) {
      return Recording.of(values, rateHz, channels(values, List.of()), List.of());
    }
    long slices = values.dimension(values.numDimensions() - 1);
    return epochs(
        values,
        rateHz,
        0,
        List.of(),
        image instanceof ImagePlus stack
            ? sliceLabels(stack)
            : Collections.nCopies((int) slices, ""));
  }

  /** The first line of each slice's label; empty for a slice that has none. */
  public static List<String> sliceLabels(ImagePlus image) {
    ImageStack stack = image.getStack();
    return IntStream.rangeClosed(1, stack.size())
        .mapToObj(slice -> Objects.requireNonNullElse(stack.getSliceLabel(slice), ""))
        .map(label -> label.lines().findFirst().orElse("").strip())
        .toList();
  }

  private static List<Channel> channels(RandomAccessibleInterval<?> values, List<String> names) {
    return names.isEmpty()
        ? Channel.numbered(values.numDimensions() < 2 ? 1 : (int) values.dimension(1))
        : names.stream().map(Channel::named).toList();
  }

  @SuppressWarnings("unchecked") // The type of the pixels is checked just before.
  private static RandomAccessibleInterval<? extends RealType<?>> values(Object image) {
    if (image instanceof RandomAccessibleInterval<?> view && view.getType() instanceof RealType) {
      return (RandomAccessibleInterval<? extends RealType<?>>) view;
    }
    if (!(image instanceof ImagePlus plain) || plain.getBitDepth() == 24) {
      throw UserError.of(
          "It is a colour image, or another whose pixels are not signal values.",
          "Use an 8-, 16- or 32-bit image with time to the right and a row per channel.");
    }
    List<float[]> planes = new ArrayList<>();
    for (int slice = 1; slice <= plain.getStackSize(); slice++) {
      ImageProcessor copy = plain.getStack().getProcessor(slice).duplicate();
      copy.setCalibrationTable(plain.getCalibration().getCTable());
      planes.add((float[]) copy.convertToFloat().getPixels());
    }
    return planes.size() == 1
        ? Planes.wrap(planes, plain.getWidth(), plain.getHeight())
        : Planes.wrap(planes, plain.getWidth(), plain.getHeight(), planes.size());
  }
}
