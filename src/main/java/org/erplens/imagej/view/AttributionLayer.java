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
import java.util.function.IntFunction;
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
import org.erplens.io.imageplus.ComputedImage;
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

  private static final String VERDICT = "erplens.verdict";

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

  /** Keeps a verdict on its overlay with an image, also when that is saved. */
  public static void noteVerdict(ImagePlus image, String verdict) {
    image.setProp(VERDICT, verdict.isEmpty() ? null : verdict);
  }

  /** The verdict on an image's overlay, if it has both. */
  static Optional<String> verdict(ImagePlus image) {
    return Optional.ofNullable(image.getProp(VERDICT))
        .filter(any -> Marks.parts(image).stream().anyMatch(ImageRoi.class::isInstance));
  }

  private static boolean isPart(Roi roi) {
    return roi instanceof ImageRoi && PART_NAME.equals(roi.getName());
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
    boolean same =
        !EegStack.isComputed(image)
            && on(image).filter(old -> old.choice.equals(choice)).isPresent();
    return putOn(
        image, same ? trials(image, IntStream.rangeClosed(1, image.getStackSize())) : null);
  }

  /** The attribution at each pixel of each slice; nothing for a slice that has none. */
  static IntFunction<float[]> values(ImagePlus image) {
    Map<Integer, AttributionRoi> parts = bySlice(image);
    Optional<AttributionRoi> only =
        parts.values().stream().findFirst().filter(any -> EegStack.isComputed(image));
    return slice ->
        only.map(part -> part.planeOf(slice))
            .or(
                () ->
                    Optional.ofNullable(parts.get(slice))
                        .map(part -> part.values(image.getWidth(), image.getHeight())))
            .orElse(new float[0]);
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
    if (EegStack.isComputed(image)) {
      return slices.map(parts.values().iterator().next()::trialOf).toArray();
    }
    return slices
        .map(slice -> Optional.ofNullable(parts.get(slice)).map(AttributionRoi::trial).orElse(-1))
        .toArray();
  }

  private int putOn(ImagePlus image, int @Nullable [] trials) {
    AttributionMatch match = new AttributionMatch(attribution.values(), EegStack.of(image), trials);
    BufferedImage size =
        new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_RGB);
    if (image instanceof ComputedImage computed && EegStack.isComputed(image)) {
      // There may be half a million slices, so only the one on show has a part.
      Runnable follow =
          () ->
              put(
                  image,
                  match,
                  size,
                  IntStream.of(image.getCurrentSlice()),
                  slice -> EegStack.sliceKey(image, slice));
      computed.onEachSlice(() -> on(image).ifPresent(any -> follow.run()));
      follow.run();
    } else {
      List<String> keys = EegStack.sliceKeys(image);
      put(
          image,
          match,
          size,
          IntStream.rangeClosed(1, image.getStackSize()).filter(match::covers),
          slice -> keys.get(slice - 1));
    }
    // Kept away from black, against which dark red and dark blue look alike.
    ImageWindows.paint(image, level -> 0x010101 * (110 + level * 145 / 255));
    image.updateAndRepaintWindow();
    return (int)
        IntStream.rangeClosed(1, image.getStackSize())
            .filter(slice -> !match.covers(slice))
            .count();
  }

  private void put(
      ImagePlus image,
      AttributionMatch match,
      BufferedImage size,
      IntStream slices,
      IntFunction<String> keys) {
    List<Roi> parts = new ArrayList<>();
    slices.forEach(
        slice -> {
          Roi part = new AttributionRoi(this, match, slice, size);
          SliceKeys.tie(part, image, slice, keys.apply(slice));
          parts.add(part);
        });
    Marks.replace(image, AttributionLayer::isPart, parts);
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
