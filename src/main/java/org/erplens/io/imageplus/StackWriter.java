package org.erplens.io.imageplus;

import ij.ImagePlus;
import ij.ImageStack;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Attribution;
import org.erplens.data.ComputedPlanes;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.io.Json;

/** Makes calibrated ImageJ stacks of signals. {@link EegStack} reads them back. */
public final class StackWriter {
  /** The share of attributions that a colour scale spans. It is large, as most lie near zero. */
  public static final double ATTRIBUTION_SHARE = 0.999;

  private static final double SIGNAL_SHARE = 0.99;
  private static final int SAMPLED_PLANES = 128;
  private static final int SAMPLED_PIXELS = 100_000;

  private StackWriter() {}

  /**
   * A 32-bit image with time to the right. Recordings and epochs have a row per channel, a slice
   * per trial, and the very pixels of the signals. Scaleograms have a slice per channel and a frame
   * per trial, and are copied, since ImageJ draws the first row on top and low frequencies belong
   * below.
   */
  public static ImagePlus of(String title, Signals signals) {
    Header header = Header.of(signals);
    boolean scaleograms = header.kind() == Header.Kind.SCALEOGRAMS;
    List<float[]> planes = signals.planes();
    if (planes.isEmpty()) {
      throw UserError.of("There are no trials to make an image of.", "Check the classes.");
    }
    boolean computed = planes instanceof ComputedPlanes;
    if (scaleograms && !computed) {
      planes = planes.stream().map(plane -> upsideDown(plane, header.width())).toList();
    }
    ImageStack stack = labelled(signals, header, planes);
    ImagePlus image =
        stack instanceof ComputedImage.Slices slices
            ? new ComputedImage(title, slices)
            : new ImagePlus(title, stack);
    if (scaleograms) {
      image.setDimensions(1, header.channels().size(), planes.size() / header.channels().size());
      image.setOpenAsHyperStack(true);
    }
    image.setCalibration(header.calibration(0, 0));
    String first = stack.getSliceLabel(1);
    if (planes.size() == 1) {
      image.setProp("Slice_Label", first);
    }
    Details.of(signals, Labels.tag(first).image(), planes.size() == 1 ? first : "").storeIn(image);
    double limit = limit(planes, header.attribution() == null ? SIGNAL_SHARE : ATTRIBUTION_SHARE);
    image.setDisplayRange(hasNegatives(planes) || header.attribution() != null ? -limit : 0, limit);
    return image;
  }

  /** A size that this share of the values stay within, so that an artifact sets no scale. */
  public static double limit(List<float[]> planes, double share) {
    double[] sizes = sample(planes).map(Math::abs).filter(size -> size > 0).sorted().toArray();
    return sizes.length == 0 ? 1 : sizes[(int) (share * sizes.length)];
  }

  /** Gives an image the labels and the calibration of these signals, which have its pixels. */
  public static void relabel(ImagePlus image, Signals signals) {
    ImagePlus made = of("", signals);
    for (int slice = 1; slice <= made.getStackSize(); slice++) {
      image.getStack().setSliceLabel(made.getStack().getSliceLabel(slice), slice);
    }
    image.setCalibration(made.getCalibration());
    image.setProperties(made.getPropertiesAsArray());
  }

  /** A plane with its rows in the opposite order. */
  public static float[] upsideDown(float[] plane, int width) {
    float[] turned = new float[plane.length];
    for (int start = 0; start < plane.length; start += width) {
      System.arraycopy(plane, start, turned, plane.length - width - start, width);
    }
    return turned;
  }

  private static ImageStack labelled(Signals signals, Header header, List<float[]> planes) {
    boolean computed = planes instanceof ComputedPlanes;
    List<Fingerprint> prints =
        computed
            ? Collections.nCopies(planes.size(), Fingerprint.NONE)
            : planes.stream()
                .map(plane -> Fingerprint.of(plane, header.width(), planes.size()))
                .toList();
    String headerJson = Json.tree(header).toString();
    String name =
        Integer.toHexString(
            Objects.hash(
                headerJson,
                computed
                    ? Arrays.hashCode(planes.get(0))
                    : prints.stream().map(Fingerprint::hash).toList()));
    Signals data = Attribution.valuesOf(signals);
    int perTrial = data instanceof Scaleograms ? header.channels().size() : 1;
    IntFunction<String> labels =
        index -> {
          int trial = index / perTrial;
          SliceTag tag =
              new SliceTag(
                  name,
                  trial,
                  index % perTrial,
                  data instanceof Trials trials ? cells(trials.table(), trial) : Map.of(),
                  prints.get(index));
          return Labels.write(caption(header, tag), headerJson, tag);
        };
    if (computed) {
      return new ComputedImage.Slices(header.width(), header.height(), planes, labels);
    }
    ImageStack stack = new ImageStack(header.width(), header.height());
    for (int index = 0; index < planes.size(); index++) {
      stack.addSlice(labels.apply(index), planes.get(index));
    }
    return stack;
  }

  private static Map<String, String> cells(TrialTable table, int trial) {
    Map<String, String> cells = new LinkedHashMap<>();
    table
        .columns()
        .forEach(
            (name, column) -> {
              if (!column.get(trial).isEmpty() || !TrialTable.STANDARD.contains(name)) {
                cells.put(name, column.get(trial));
              }
            });
    return cells;
  }

  private static String caption(Header header, SliceTag tag) {
    if (header.kind() == Header.Kind.RECORDING) {
      return "recording";
    }
    return Stream.of(
            // With neither subject nor onset, it may as well be a mean of trials.
            tag.cells().containsKey(TrialTable.SUBJECT) || tag.cells().containsKey(TrialTable.ONSET)
                ? "trial " + (tag.trial() + 1)
                : "",
            tag.cells().getOrDefault(TrialTable.SUBJECT, ""),
            tag.cells().getOrDefault(TrialTable.LABEL, ""),
            header.kind() == Header.Kind.SCALEOGRAMS ? header.channels().get(tag.channel()) : "")
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  private static boolean hasNegatives(List<float[]> planes) {
    return sample(planes).anyMatch(value -> value < 0);
  }

  private static DoubleStream sample(List<float[]> planes) {
    SplittableRandom random = new SplittableRandom(0);
    List<float[]> some =
        planes instanceof ComputedPlanes
            ? IntStream.range(0, Math.min(planes.size(), SAMPLED_PLANES))
                .mapToObj(
                    pick ->
                        planes.get(
                            planes.size() <= SAMPLED_PLANES ? pick : random.nextInt(planes.size())))
                .toList()
            : planes;
    return IntStream.range(0, SAMPLED_PIXELS)
        .mapToObj(count -> some.get(random.nextInt(some.size())))
        .mapToDouble(plane -> plane[random.nextInt(plane.length)])
        .filter(Double::isFinite);
  }
}
