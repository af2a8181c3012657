package org.erplens.io.imageplus;

import ij.measure.Calibration;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.erplens.data.UserError;

/**
 * Finds which part of the original image an image still shows. The calibration alone cannot be
 * trusted: Make Substack and scripts crop without moving its origin.
 */
final class Locator {
  /** The most slices that are worth looking at. */
  static final int MOST_SLICES = 256;

  private static final int LEAST_EVIDENCE = 32;
  private static final int CONTRADICTED = -1;

  /**
   * Where the image's top left pixel was in the original.
   *
   * @param confirmed whether the pixels bear that out
   */
  record Place(int left, int top, boolean confirmed) {}

  /** A slice as it is now, with its fingerprint from before. */
  record Witness(float[] pixels, int stride, BitSet rises) {}

  private final Header header;
  private final List<Witness> witnesses;
  private final Calibration calibration;
  private final int width;
  private final int height;

  Locator(int width, int height, Calibration calibration, Header header, List<Witness> witnesses) {
    this.header = header;
    this.witnesses = witnesses;
    this.calibration = calibration;
    this.width = width;
    this.height = height;
  }

  Place locate() {
    if (width == header.width() && height == header.height()) {
      refuseMirrored();
      return new Place(0, 0, true);
    }
    Calibration whole = header.calibration(0, 0);
    if (width > header.width()
        || height > header.height()
        || Math.abs(calibration.pixelWidth / whole.pixelWidth - 1) > 1e-3
        || Math.abs(calibration.pixelHeight / whole.pixelHeight - 1) > 1e-3) {
      throw UserError.of(
          "It was resized, rotated or given another scale, so its times and channels cannot be known.",
          "Use the original image; to change the sampling rate, use the resampling option.");
    }
    int left = (int) Math.round(whole.xOrigin - calibration.xOrigin);
    int top = (int) Math.round(whole.yOrigin - calibration.yOrigin);
    boolean fits =
        left >= 0 && top >= 0 && left <= header.width() - width && top <= header.height() - height;
    if (fits && evidence(left, top, false, false) >= LEAST_EVIDENCE) {
      return new Place(left, top, true);
    }
    return search()
        .or(() -> Optional.of(new Place(left, top, false)).filter(p -> fits && left + top > 0))
        .orElseThrow(
            () ->
                UserError.of(
                    "It was cut from a larger image, and neither its calibration nor its pixels tell"
                        + " which times and channels it holds.",
                    "Crop the original with Image > Crop, and do any pixel arithmetic before that."));
  }

  private void refuseMirrored() {
    if (evidence(0, 0, false, false) == CONTRADICTED
        && (evidence(0, 0, true, false) >= LEAST_EVIDENCE
            || evidence(0, 0, false, true) >= LEAST_EVIDENCE
            || evidence(0, 0, true, true) >= LEAST_EVIDENCE)) {
      throw UserError.of(
          "It was flipped, so its pixels no longer lie at their times and channels.",
          "Flip it back with Image > Transform.");
    }
  }

  private Optional<Place> search() {
    long places = (header.width() - width + 1L) * (header.height() - height + 1L);
    // Among many places, one will agree by chance unless more is asked of each.
    int needed = LEAST_EVIDENCE + Long.SIZE - Long.numberOfLeadingZeros(places);
    if (witnesses.stream().mapToLong(w -> w.pixels().length / w.stride()).sum() < needed) {
      return Optional.empty();
    }
    Place found = null;
    for (int top = 0; top <= header.height() - height; top++) {
      for (int left = 0; left <= header.width() - width; left++) {
        if (evidence(left, top, false, false) >= needed) {
          if (found != null) {
            return Optional.empty();
          }
          found = new Place(left, top, true);
        }
      }
    }
    return Optional.ofNullable(found);
  }

  /** How many pixels agree with a place, if all do. All may disagree too: the sign was changed. */
  private int evidence(int left, int top, boolean mirrorX, boolean mirrorY) {
    int same = 0;
    int opposite = 0;
    for (Witness witness : witnesses) {
      for (int y = 0; y < height; y++) {
        long start = (long) (top + y) * header.width() + left;
        int row = (mirrorY ? height - 1 - y : y) * width;
        for (int x = Math.floorMod(-start, witness.stride());
            x < width - 1;
            x += witness.stride()) {
          float before = witness.pixels()[row + (mirrorX ? width - 1 - x : x)];
          float after = witness.pixels()[row + (mirrorX ? width - 2 - x : x + 1)];
          if (after > before || after < before) {
            if (witness.rises().get((int) ((start + x) / witness.stride())) == (after > before)) {
              same++;
            } else {
              opposite++;
            }
            if (same > 0 && opposite > 0) {
              return CONTRADICTED;
            }
          }
        }
      }
    }
    return same + opposite;
  }
}
