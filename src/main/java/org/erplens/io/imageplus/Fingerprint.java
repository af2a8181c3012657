package org.erplens.io.imageplus;

import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Whether the signal rises at some evenly spread pixels of a slice. That outlasts scaling and
 * shifting the values, and so tells which part of the slice a crop has kept.
 *
 * @param stride the distance between those pixels, counted row after row
 * @param rises one bit for each, in Base64
 * @param hash of all the pixels, to tell whether any was changed
 */
record Fingerprint(int stride, String rises, int hash) {
  private static final int BITS_PER_IMAGE = 1 << 16;
  private static final int LEAST_BITS_PER_SLICE = 256;

  /** For a slice whose pixels were not known when it was labelled. */
  static final Fingerprint NONE = new Fingerprint(1 << 30, "", 0);

  Fingerprint {
    if (stride < 1) {
      throw new IllegalArgumentException("The stride must be positive");
    }
    Base64.getDecoder().decode(rises);
  }

  static Fingerprint of(float[] plane, int width, int slices) {
    int stride =
        Math.max(1, plane.length / Math.max(LEAST_BITS_PER_SLICE, BITS_PER_IMAGE / slices));
    // With a common divisor, the pixels would line up in a few columns.
    while (ArithmeticUtils.gcd(stride, width) > 1) {
      stride++;
    }
    BitSet rises = new BitSet();
    for (long pixel = 0; pixel < plane.length - 1; pixel += stride) {
      rises.set((int) (pixel / stride), plane[(int) pixel + 1] > plane[(int) pixel]);
    }
    return new Fingerprint(
        stride, Base64.getEncoder().encodeToString(rises.toByteArray()), Arrays.hashCode(plane));
  }

  BitSet bits() {
    return BitSet.valueOf(Base64.getDecoder().decode(rises));
  }
}
