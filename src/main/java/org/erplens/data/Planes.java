package org.erplens.data;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.loops.LoopBuilder;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Fraction;
import net.imglib2.view.Views;
import org.erplens.util.Text;

/** The planes of the image types, and the ImgLib2 views through which they are copied. */
public final class Planes {
  private Planes() {}

  /** An image over the same memory. */
  public static Img<FloatType> wrap(List<float[]> planes, long... dimensions) {
    PlanarImg<FloatType, FloatArray> image =
        new PlanarImg<>(planes.stream().map(FloatArray::new).toList(), dimensions, new Fraction());
    image.setLinkedType(new FloatType(image));
    return image;
  }

  /** The values of any view, in new planes. */
  static List<float[]> copy(RandomAccessibleInterval<? extends RealType<?>> view) {
    long[] size = view.dimensionsAsLongArray();
    List<float[]> planes = blank(size);
    LoopBuilder.setImages(view, wrap(planes, size))
        .forEachPixel((from, to) -> to.set(from.getRealFloat()));
    return planes;
  }

  /** The view with an axis for each noun after time, as long as the count that goes with it. */
  static RandomAccessibleInterval<? extends RealType<?>> shaped(
      RandomAccessibleInterval<? extends RealType<?>> view, List<String> nouns, int... counts) {
    RandomAccessibleInterval<? extends RealType<?>> full =
        view.numDimensions() == nouns.size() ? Views.addDimension(view, 0, 0) : view;
    String axes = "The axes must be time, " + String.join(", ", nouns) + ", in that order.";
    if (full.numDimensions() != nouns.size() + 1) {
      throw UserError.of(
          "The image has " + Text.count(view.numDimensions(), "dimension") + ".", axes);
    }
    for (int axis = 1; axis <= nouns.size(); axis++) {
      if (full.dimension(axis) != counts[axis - 1]) {
        throw UserError.of(
            "The image has "
                + full.dimension(axis)
                + " places on its "
                + nouns.get(axis - 1)
                + " axis, but "
                + counts[axis - 1]
                + " are described.",
            "Give one name, label or frequency for each. " + axes);
      }
    }
    return full;
  }

  /** The samples of another time axis, which lies within the trials' own. */
  static List<float[]> crop(Trials trials, TimeAxis part) {
    if (trials.count() == 0) {
      return List.of();
    }
    Img<FloatType> image = trials.image();
    long[] min = image.minAsLongArray();
    long[] max = image.maxAsLongArray();
    min[0] = trials.time().nearest(part.startSeconds());
    max[0] = min[0] + part.samples() - 1;
    return copy(Views.interval(image, min, max));
  }

  /** The mean of some trials, laid out as one trial is; zeros if there are none. */
  public static float[] mean(Trials trials, int[] members) {
    float[] mean = new float[trials.rows() * trials.time().samples()];
    for (int trial : members) {
      add(mean, trials.trial(trial), 1f / members.length);
    }
    return mean;
  }

  /** Of at least one plane. */
  public static float[] mean(Collection<float[]> planes) {
    float[] mean = new float[planes.iterator().next().length];
    planes.forEach(plane -> add(mean, plane, 1f / planes.size()));
    return mean;
  }

  private static void add(float[] sum, float[] plane, float share) {
    for (int cell = 0; cell < sum.length; cell++) {
      sum[cell] += share * plane[cell];
    }
  }

  static void check(List<float[]> planes, long count, long size) {
    if (planes.size() != count || planes.stream().anyMatch(plane -> plane.length != size)) {
      throw new IllegalArgumentException("Expected " + count + " planes of " + size + " samples");
    }
  }

  /** Some rows of a plane, in the given order. */
  static float[] rows(float[] plane, int width, int[] rows) {
    float[] chosen = new float[rows.length * width];
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(plane, rows[row] * width, chosen, row * width, width);
    }
    return chosen;
  }

  static <T> List<T> pick(List<T> items, int[] indices) {
    return Arrays.stream(indices).mapToObj(items::get).toList();
  }

  private static List<float[]> blank(long[] size) {
    long count = Arrays.stream(size).skip(2).reduce(1, Math::multiplyExact);
    return Stream.generate(() -> new float[Math.toIntExact(size[0] * size[1])])
        .limit(count)
        .toList();
  }

  /** The channels and times of some data, in words. */
  static String axes(Signals data) {
    return Text.count(data.channels().size(), "channel")
        + ", "
        + Text.count(data.time().samples(), "sample")
        + " at "
        + Text.number(data.time().rateHz())
        + " Hz from "
        + Text.number(data.time().startSeconds())
        + " s";
  }
}
