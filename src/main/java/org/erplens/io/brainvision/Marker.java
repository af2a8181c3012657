package org.erplens.io.brainvision;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.erplens.data.Progress;
import org.erplens.data.Text;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Limits;

/**
 * One entry of a marker file.
 *
 * @param sample counted from 0
 */
record Marker(String type, String description, double sample) {
  static final String NEW_SEGMENT = "New Segment";
  static final String TIME_ZERO = "Time 0";

  static List<Marker> read(Path file, Progress progress) throws IOException {
    if (Files.size(file) == 0) {
      progress.warn("Its marker file " + FileNames.name(file) + " is empty, so it has no markers.");
      return List.of();
    }
    Collection<String> entries = Ini.read(file, "Marker").section("Marker Infos").values();
    Limits.checkEvents(entries.size());
    List<Marker> markers = new ArrayList<>();
    for (String entry : entries) {
      List<String> fields = Ini.fields(entry, 3);
      double position = Text.parse(fields.get(2));
      if (Double.isFinite(position)) {
        markers.add(new Marker(fields.get(0), fields.get(1), position - 1));
      }
    }
    if (markers.size() < entries.size()) {
      progress.warn(
          "Left out "
              + Text.count(entries.size() - markers.size(), "marker")
              + " of "
              + FileNames.name(file)
              + " without a position.");
    }
    return markers;
  }

  /** The marker of an event's label, which may have a type in front. */
  static Marker of(String label, long sample) {
    int slash = label.indexOf('/');
    return slash < 0
        ? new Marker("Stimulus", label, (double) sample)
        : new Marker(label.substring(0, slash), label.substring(slash + 1), (double) sample);
  }

  String label() {
    return type + "/" + description;
  }

  boolean is(String kind) {
    return type.equalsIgnoreCase(kind);
  }

  /** Its value in a marker file: one sample long, and for all channels. */
  String entry() {
    return Ini.field(type) + "," + Ini.field(description) + "," + Text.exact(sample + 1) + ",1,0";
  }
}
