package org.erplens.data;

import java.util.Arrays;
import java.util.List;
import net.imglib2.img.Img;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Fraction;

/** What the image types share in handling their planes. */
final class Planes {
  private Planes() {}

  static Img<FloatType> wrap(List<float[]> planes, long... dimensions) {
    PlanarImg<FloatType, FloatArray> image =
        new PlanarImg<>(planes.stream().map(FloatArray::new).toList(), dimensions, new Fraction());
    image.setLinkedType(new FloatType(image));
    return image;
  }

  static void check(List<float[]> planes, long count, long size) {
    if (planes.size() != count || planes.stream().anyMatch(plane -> plane.length != size)) {
      throw new IllegalArgumentException("Expected " + count + " planes of " + size + " samples");
    }
  }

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
}
