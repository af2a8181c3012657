package org.erplens.io.imageplus;

import ij.ImagePlus;
import ij.ImageStack;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.TimeAxis;
import org.erplens.data.UserError;
import org.jspecify.annotations.Nullable;

/**
 * What an ImageJ image holds now, whatever ImageJ has done to it since {@link StackWriter} made it.
 * It is a snapshot: take another after a crop. ImageJ edits stacks on other threads, not always
 * under a lock, so whatever is read during an edit is refused. Slices count from 1, as in ImageJ.
 */
public final class EegStack {
  private final ImagePlus image;
  private final List<String> labels;
  private final Header header;
  private final @Nullable Details details;
  private final Locator.Place place;
  private final int width;
  private final int height;
  private int @Nullable [] channelOfSlice;

  private EegStack(ImagePlus image) {
    this.image = image;
    width = image.getWidth();
    height = image.getHeight();
    labels =
        image.getStack() instanceof ComputedImage.Slices slices
            ? slices.labels()
            : checkedLabels(image);
    header = Labels.header(labels.get(0));
    details = Details.in(image).filter(found -> found.image().equals(tag(1).image())).orElse(null);
    int step = (labels.size() - 1) / Locator.MOST_SLICES + 1;
    List<Locator.Witness> witnesses = new ArrayList<>();
    for (int slice = 1; slice <= labels.size() && !isComputed(); slice += step) {
      Fingerprint print = tag(slice).fingerprint();
      witnesses.add(new Locator.Witness(pixels(slice), print.stride(), print.bits()));
    }
    requireCurrent();
    place = new Locator(width, height, image.getLocalCalibration(), header, witnesses).locate();
  }

  /**
   * Works out what the image holds.
   *
   * @throws UserError if that cannot be known; it does not name the image
   */
  public static EegStack of(ImagePlus image) {
    return new EegStack(image);
  }

  /** Whether ERP Lens made the image, or the one that it was made from. */
  public static boolean isOurs(ImagePlus image) {
    return image.getProcessor() != null
        && (Labels.isTagged(image.getStack().getSliceLabel(1))
            || (image.getStackSize() == 1 && Labels.isTagged(spareLabel(image))));
  }

  /** The data, sharing the pixels unless they are scaleograms. Says what was cropped or lost. */
  public Signals signals(Progress progress) {
    Signals read = new StackReader(this, header, details, place).read(image.getTitle(), progress);
    requireCurrent();
    return read;
  }

  /** Puts back the calibration and the metadata that an operation of ImageJ left wrong or out. */
  public void mend() {
    if (place.confirmed()) {
      image.setCalibration(header.calibration(place.left(), place.top()));
    }
    if (details != null) {
      details.storeIn(image);
      image.getStack().setSliceLabel(labels.get(0), 1);
    }
  }

  /** Whether the image still has the size and the slices that it had when this was taken. */
  public boolean isCurrent() {
    return image.getProcessor() != null
        && image.getBitDepth() == 32
        && image.getWidth() == width
        && image.getHeight() == height
        && image.getStackSize() == labels.size()
        && (labels.size() == 1 || isComputed() || labels.equals(labelsOf(image.getStack())));
  }

  /** Whether each slice is computed when it is read, so that only a few should be. */
  public boolean isComputed() {
    return isComputed(image);
  }

  /** The same, of any image. */
  public static boolean isComputed(ImagePlus image) {
    return image.getProcessor() != null && image.getStack() instanceof ComputedImage.Slices;
  }

  /** The classes in their order; empty while the labels are still those of the events. */
  public List<String> classes() {
    return header.classes();
  }

  public boolean isRecording() {
    return header.kind() == Header.Kind.RECORDING;
  }

  /** Whether the rows are frequencies, the highest on top, rather than channels. */
  public boolean isScaleograms() {
    return header.kind() == Header.Kind.SCALEOGRAMS;
  }

  public boolean isAttribution() {
    return header.attribution() != null;
  }

  /** The unit of the pixel values. */
  public String unit() {
    return header.valueUnit();
  }

  /** The times of the columns. A cropped recording keeps those that it had in the whole. */
  public TimeAxis time() {
    return new TimeAxis(header.time().seconds(place.left()), header.time().rateHz(), width);
  }

  public int rows() {
    return height;
  }

  public int slices() {
    return labels.size();
  }

  /** The channel that a row of a slice belongs to. */
  public Channel channel(int slice, int row) {
    int index = isScaleograms() ? tag(slice).channel() : place.top() + row;
    if (index < 0 || index >= header.channels().size()) {
      throw Labels.damaged();
    }
    return header
        .channel(index)
        .withPosition(details == null ? null : details.positions().get(index));
  }

  /** The number of channels that the image was made with. */
  public int channelCount() {
    return header.channels().size();
  }

  /** The slices of scaleograms that have the same channel as this one. */
  public int[] slicesOfChannel(int slice) {
    int[] known = channelOfSlice;
    if (known == null) {
      known =
          IntStream.range(0, slices())
              .map(index -> isComputed() ? index % channelCount() : tag(index + 1).channel())
              .toArray();
      channelOfSlice = known;
    }
    int[] channels = known;
    return IntStream.rangeClosed(1, slices())
        .filter(other -> channels[other - 1] == channels[slice - 1])
        .toArray();
  }

  /** The frequency of a row of scaleograms. */
  public double frequencyHz(int row) {
    return header.frequenciesHz().get(header.height() - 1 - place.top() - row);
  }

  /** A slice's row of the trial table. Empty standard cells are left out. */
  public Map<String, String> cells(int slice) {
    return tag(slice).cells();
  }

  /** The index that a slice's trial had when the image was made. */
  public int originalTrial(int slice) {
    return tag(slice).trial();
  }

  /** The events that lie within a recording's columns, on the times of {@link #time()}. */
  public List<Event> events() {
    TimeAxis time = time();
    return details == null
        ? List.of()
        : details.events().stream()
            .filter(
                event ->
                    width == header.width()
                        || (time.nearest(event.onsetSeconds()) >= 0
                            && time.nearest(event.onsetSeconds()) < width))
            .toList();
  }

  SliceTag tag(int slice) {
    return Labels.tag(labels.get(slice - 1));
  }

  /** A slice's own array of values; refused if the slice is gone or has another size by now. */
  public float[] pixels(int slice) {
    Object plane;
    try {
      plane = image.getStack().getPixels(slice);
    } catch (IllegalArgumentException deleted) {
      throw changed();
    }
    if (plane instanceof float[] values && values.length == width * height) {
      return values;
    }
    throw changed();
  }

  private void requireCurrent() {
    if (!isCurrent()) {
      throw changed();
    }
  }

  private static UserError changed() {
    return UserError.of(
        "It was changed or closed while it was being read.",
        "Let the other command or macro finish, and try again.");
  }

  /** Each slice's label, or an empty text if it has none. */
  private static List<String> labelsOf(ImageStack stack) {
    return IntStream.rangeClosed(1, stack.size())
        .mapToObj(slice -> Objects.requireNonNullElse(stack.getSliceLabel(slice), ""))
        .toList();
  }

  private static @Nullable String spareLabel(ImagePlus image) {
    return Details.in(image).map(Details::onlyLabel).orElse(null);
  }

  private static List<String> checkedLabels(ImagePlus image) {
    if (!isOurs(image)) {
      throw UserError.of(
          "This image has no times, channels or trial labels of ERP Lens.",
          "Choose an image that ERP Lens made, or use Plugins > ERP Lens > EEG and ERPs > Make Epochs from Stack.");
    } else if (image.getBitDepth() != 32) {
      throw UserError.of(
          "It was converted to "
              + (image.getBitDepth() == 24 ? "RGB" : image.getBitDepth() + "-bit")
              + ", so its pixels are no longer the signal's values.",
          "Use the 32-bit image that it was made from.");
    }
    List<String> labels = labelsOf(image.getStack());
    if (labels.isEmpty() || !labels.equals(labelsOf(image.getStack()))) {
      throw changed();
    } else if (!Labels.isTagged(labels.get(0))) {
      return List.of(Optional.ofNullable(spareLabel(image)).orElseThrow(EegStack::changed));
    }
    String header = Labels.headerJson(labels.get(0));
    for (int slice = 2; slice <= labels.size(); slice++) {
      String label = labels.get(slice - 1);
      if (!Labels.isTagged(label) || !Labels.headerJson(label).equals(header)) {
        throw UserError.of(
            "Slice "
                + slice
                + " was added, relabelled or taken from an image with other times, channels or classes.",
            "Delete that slice, or make the image again.");
      }
    }
    return labels;
  }

  /** What {@link #sliceKeys} gives for one slice of a stack. */
  public static String sliceKey(ImagePlus image, int slice) {
    return Labels.key(image.getStack().getSliceLabel(slice));
  }

  /**
   * For each slice, text that tells it from every other, wherever it has moved; empty for a foreign
   * slice.
   */
  public static List<String> sliceKeys(ImagePlus image) {
    List<String> labels = labelsOf(image.getStack());
    return labels.stream()
        .map(label -> labels.size() == 1 && !Labels.isTagged(label) ? spareLabel(image) : label)
        .map(Labels::key)
        .toList();
  }
}
