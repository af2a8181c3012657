package org.erplens.imagej.view;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.erplens.io.imageplus.EegStack;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the parts of an overlay on their trials. ImageJ ties a part to a slice's number, and leaves
 * it there when slices are deleted, added or reordered. So each part notes which slice it was made
 * for, in a property that is also saved, and is moved to wherever that slice now is.
 */
final class SliceKeys {
  private static final String KEY = "erplens.slice";

  /** The labels that each overlay was last found to fit. */
  private static final Map<Overlay, List<@Nullable String>> FITTED = new WeakHashMap<>();

  private SliceKeys() {}

  static void tie(Roi part, ImagePlus image, int slice, String key) {
    part.setProperty(KEY, key);
    if (image.getNDimensions() > 3) {
      int[] position = image.convertIndexToPosition(slice);
      part.setPosition(position[0], position[1], position[2]);
    } else {
      part.setPosition(slice);
    }
  }

  /** Moves each part to its slice, and removes those whose slices are gone. */
  static void follow(ImagePlus image) {
    Overlay overlay = image.getOverlay();
    if (overlay == null || image.getProcessor() == null) {
      return;
    }
    ImageStack stack = image.getStack();
    List<@Nullable String> labels =
        new ArrayList<>(List.of(Arrays.toString(image.getDimensions()) + overlay.size()));
    IntStream.rangeClosed(1, stack.size()).forEach(slice -> labels.add(stack.getSliceLabel(slice)));
    synchronized (FITTED) {
      if (labels.equals(FITTED.put(overlay, labels))) {
        return;
      }
      List<String> keys = EegStack.sliceKeys(image);
      Map<String, Integer> places = new HashMap<>();
      IntStream.range(0, keys.size())
          .forEach(index -> places.putIfAbsent(keys.get(index), index + 1));
      for (int index = overlay.size() - 1; index >= 0; index--) {
        String key = overlay.get(index).getProperty(KEY);
        Integer place = places.get(key);
        if (place != null) {
          tie(overlay.get(index), image, place, key);
        } else if (key != null) {
          overlay.remove(index);
        }
      }
    }
  }
}
