package org.erplens.io.imageplus;

import java.util.Map;
import java.util.Objects;

/**
 * What one slice is.
 *
 * @param image names the image that the slice was made in
 * @param trial the trial's index in that image
 * @param channel the index of a scaleogram's channel; otherwise 0
 * @param cells the trial's row of the table, without the empty standard cells
 */
record SliceTag(
    String image, int trial, int channel, Map<String, String> cells, Fingerprint fingerprint) {
  SliceTag {
    Objects.requireNonNull(image);
    Objects.requireNonNull(fingerprint);
    cells.values().forEach(Objects::requireNonNull);
  }
}
