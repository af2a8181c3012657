package org.erplens.imagej.view;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.io.imageplus.EegStack;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the parts of an overlay on their trials. ImageJ ties a part to a slice's number, and leaves
 * it there when slices are deleted, added or reordered. So each part notes which slice it was made
 * for, in a property that is also saved, and is moved to wherever that slice now is.
 */
final class SliceKeys {
  private static final String KEY = "erplens.slice";

  private static final Map<Overlay, Fit> FITTED = new WeakHashMap<>();

  private SliceKeys() {}

  static void tie(Roi part, ImagePlus image, int slice, String key) {
    part.setProperty(KEY, key);
    if (image.getNDimensions() > 3) {
      // Not convertIndexToPosition, which fails for a slice beyond the last.
      int[] size = image.getDimensions(false);
      int index = slice - 1;
      part.setPosition(
          index % size[2] + 1, index / size[2] % size[3] + 1, index / (size[2] * size[3]) + 1);
    } else {
      part.setPosition(slice);
    }
  }

  /**
   * Moves each part to its slice, and returns those that have one. It removes none: a window is
   * also painted in the middle of an edit, when a slice can seem gone that is only being moved.
   */
  static List<Roi> follow(ImagePlus image) {
    Overlay overlay = image.getOverlay();
    if (overlay == null) {
      return List.of();
    }
    synchronized (FITTED) {
      // The array ends in nulls if a macro removes parts meanwhile.
      List<Roi> parts = Stream.of(overlay.toArray()).filter(Objects::nonNull).toList();
      if (image.getProcessor() == null || EegStack.isComputed(image)) {
        return parts;
      }
      Set<String> gone = fit(image, overlay, parts).gone();
      return parts.stream().filter(part -> !gone.contains(part.getProperty(KEY))).toList();
    }
  }

  /** Also removes the parts whose slices are gone. Only for the time between two commands. */
  static void prune(ImagePlus image) {
    Overlay overlay = image.getOverlay();
    if (overlay == null || image.getProcessor() == null || EegStack.isComputed(image)) {
      return;
    }
    synchronized (FITTED) {
      Set<String> gone = fit(image, overlay, List.of(overlay.toArray())).gone();
      for (int index = overlay.size() - 1; index >= 0; index--) {
        if (gone.contains(overlay.get(index).getProperty(KEY))) {
          overlay.remove(index);
        }
      }
    }
  }

  private static Fit fit(ImagePlus image, Overlay overlay, List<Roi> parts) {
    ImageStack stack = image.getStack();
    List<@Nullable String> labels =
        new ArrayList<>(List.of(Arrays.toString(image.getDimensions()) + parts.size()));
    IntStream.rangeClosed(1, stack.size()).forEach(slice -> labels.add(stack.getSliceLabel(slice)));
    Fit last = FITTED.get(overlay);
    Fit fit =
        last != null && last.labels().equals(labels) ? last : new Fit(labels, move(image, parts));
    FITTED.put(overlay, fit);
    return fit;
  }

  /** Ties the parts to their slices, and returns the keys for which it found none. */
  private static Set<String> move(ImagePlus image, List<Roi> parts) {
    List<String> keys = EegStack.sliceKeys(image);
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, keys.size())
        .forEach(index -> places.putIfAbsent(keys.get(index), index + 1));
    Set<String> gone = new HashSet<>();
    for (Roi part : parts) {
      String key = part.getProperty(KEY);
      Integer place = places.get(key);
      if (place != null) {
        tie(part, image, place, key);
      } else if (key != null) {
        // Beyond the last slice, where ImageJ does not draw it if the image is saved as it is.
        tie(part, image, keys.size() + 1, key);
        gone.add(key);
      }
    }
    return gone;
  }

  /** The labels that an overlay was last fitted to, and the keys that no slice had then. */
  private record Fit(List<@Nullable String> labels, Set<String> gone) {}
}
