package org.erplens.imagej.view;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Roi;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.command.Outcome;
import org.erplens.data.Attribution;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.figure.chart.ColorScale;
import org.erplens.io.imageplus.EegStack;
import org.erplens.io.imageplus.StackWriter;
import org.jspecify.annotations.Nullable;

/**
 * Attributions as an ImageJ overlay: one part for each slice, so that they follow the sliders and
 * survive Duplicate, Crop and Save. The parts are rendered only when they are drawn.
 */
public final class AttributionLayer {
  public static final int THRESHOLD_PERCENT = 15;
  public static final int OPACITY_PERCENT = 80;

  /** Also tells the parts that come back from a file as plain pictures. */
  static final String PART_NAME = "attribution";

  private final ClassChoice choice;
  private final String shownClass;
  private final Attribution attribution;
  private final List<boolean[]> outlines;
  private final ColorScale scale;
  private volatile int thresholdPercent = THRESHOLD_PERCENT;
  private volatile int opacityPercent = OPACITY_PERCENT;

  /**
   * The attributions for a class, which may take as long as explaining did. The outlines mark
   * regions of each trial, laid out as {@link Trials#trial}; there may be none.
   */
  public AttributionLayer(
      ClassChoice choice, String shownClass, List<boolean[]> outlines, Progress progress) {
    this.choice = choice;
    this.shownClass = shownClass;
    attribution = choice.get(shownClass, progress);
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
    // Where only the class changes, each slice keeps its trial.
    boolean same = on(image).filter(old -> old.choice.equals(choice)).isPresent();
    return putOn(
        image, same ? trials(image, IntStream.rangeClosed(1, image.getStackSize())) : null);
  }

  /** Some slices' trials as data to show, with their attributions in the same order. */
  public Outcome.Shown over(String title, Signals data, ImagePlus image, IntStream slices) {
    int[] trials = Arrays.stream(trials(image, slices)).filter(trial -> trial >= 0).toArray();
    BiFunction<String, Progress, Attribution> chosen =
        (name, progress) -> {
          Attribution all = choice.get(name, progress);
          return all.withValues(all.values().select(trials));
        };
    return new Outcome.Shown(
        title,
        data,
        trials.length == 0 ? null : chosen.apply(ClassChoice.AS_MADE, Progress.NONE),
        List.of(),
        classes().isEmpty() ? null : chosen);
  }

  /** This layer in its present style, for another class. */
  public AttributionLayer forClass(String name, Progress progress) {
    AttributionLayer next = new AttributionLayer(choice, name, outlines, progress);
    next.restyle(thresholdPercent, opacityPercent);
    return next;
  }

  /** The parts of an image's overlay by their slices. */
  public static Map<Integer, AttributionRoi> bySlice(ImagePlus image) {
    return parts(image)
        .collect(
            Collectors.toMap(
                part -> EegCanvas.sliceOf(part, image), part -> part, (first, second) -> first));
  }

  private static int[] trials(ImagePlus image, IntStream slices) {
    Map<Integer, AttributionRoi> parts = bySlice(image);
    return slices
        .map(slice -> Optional.ofNullable(parts.get(slice)).map(AttributionRoi::trial).orElse(-1))
        .toArray();
  }

  private int putOn(ImagePlus image, int @Nullable [] trials) {
    AttributionMatch match = new AttributionMatch(attribution.values(), EegStack.of(image), trials);
    List<String> keys = EegStack.sliceKeys(image);
    BufferedImage size =
        new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_RGB);
    List<Roi> parts = new ArrayList<>();
    for (int slice = 1; slice <= image.getStackSize(); slice++) {
      if (match.covers(slice)) {
        Roi part = new AttributionRoi(this, match, slice, size);
        SliceKeys.tie(part, image, slice, keys.get(slice - 1));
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

  List<String> classes() {
    return choice.classes();
  }

  String shownClass() {
    return shownClass;
  }

  /** The one class that all trials were explained for, if there is no other to choose. */
  Optional<String> madeFor() {
    return choice.madeFor().filter(name -> classes().isEmpty());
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
  public int argb(double value) {
    return Math.abs(value) >= scale.high() * thresholdPercent / 100
        ? 0xff000000 | scale.rgb(value)
        : 0;
  }
}
