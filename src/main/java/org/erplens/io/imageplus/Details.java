package org.erplens.io.imageplus;

import ij.ImagePlus;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import org.erplens.data.Event;
import org.erplens.data.Position;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.io.Json;

/**
 * The metadata that are too long to repeat in every slice's label.
 *
 * @param image as in {@link SliceTag}
 * @param positions by the channel's index
 * @param onlyLabel the label of an image of one slice, which the Image Calculator drops; else empty
 */
record Details(
    int format,
    String image,
    Map<Integer, Position> positions,
    List<Event> events,
    List<Integer> gaps,
    List<Step> history,
    String onlyLabel) {
  private static final String PROPERTY = "erplens.details";
  private static final String PREFIX = PROPERTY + "=";

  Details {
    Objects.requireNonNull(image);
    Objects.requireNonNull(onlyLabel);
    positions = Collections.unmodifiableMap(new TreeMap<>(positions));
    events = List.copyOf(events);
    gaps = List.copyOf(gaps);
    history = List.copyOf(history);
  }

  static Details of(Signals signals, String image, String onlyLabel) {
    Map<Integer, Position> positions = new TreeMap<>();
    for (int index = 0; index < signals.channels().size(); index++) {
      Position position = signals.channels().get(index).position();
      if (position != null) {
        positions.put(index, position);
      }
    }
    return new Details(
        Header.FORMAT,
        image,
        positions,
        signals instanceof Recording recording ? recording.events() : List.of(),
        signals instanceof Recording recording ? recording.gaps() : List.of(),
        signals.history(),
        onlyLabel);
  }

  static Optional<Details> in(ImagePlus image) {
    Properties properties = image.getImageProperties();
    String text = properties == null ? null : properties.getProperty(PROPERTY);
    String spare = image.getLocalCalibration().info;
    if (text == null && spare != null && spare.startsWith(PREFIX)) {
      text = spare.substring(PREFIX.length());
    }
    return Optional.ofNullable(text).map(json -> Labels.parse(json, Details.class));
  }

  /**
   * Stores them twice: properties are saved to TIFF but dropped by the Image Calculator and by Make
   * Substack on a hyperstack, and with a calibration's note it is the other way round.
   */
  void storeIn(ImagePlus target) {
    String json = Json.tree(this).toString();
    target.setProp(PROPERTY, json);
    target.getLocalCalibration().info = PREFIX + json;
  }
}
