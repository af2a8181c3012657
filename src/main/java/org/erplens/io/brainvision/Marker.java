package org.erplens.io.brainvision;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.erplens.data.BadSpans;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.Origin;
import org.erplens.util.Text;

/**
 * One entry of a marker file.
 *
 * @param sample counted from 0
 * @param points how many samples it lasts; at least one
 * @param dateSeconds of a new segment, from 1970; else NaN
 */
record Marker(String type, String description, double sample, double points, double dateSeconds) {
  static final String NEW_SEGMENT = "New Segment";
  static final String TIME_ZERO = "Time 0";
  static final String BAD_INTERVAL = "Bad Interval";

  Marker(String type, String description, double sample, double points) {
    this(type, description, sample, points, Double.NaN);
  }

  static List<Marker> read(Path file, Progress progress) throws IOException {
    if (Files.size(file) == 0) {
      progress.warn("Its marker file " + FileNames.name(file) + " is empty, so it has no markers.");
      return List.of();
    }
    Collection<String> entries = Ini.read(file, "Marker").section("Marker Infos").values();
    Limits.checkEvents(entries.size());
    List<Marker> markers = new ArrayList<>();
    for (String entry : entries) {
      List<String> fields = Ini.fields(entry, 6);
      double points = Text.parse(fields.get(3));
      double position = Text.parse(fields.get(2));
      if (Double.isFinite(position)) {
        markers.add(
            new Marker(
                fields.get(0),
                fields.get(1),
                position - 1,
                points > 1 && Double.isFinite(points) ? points : 1,
                Origin.secondsOf(
                    fields
                        .get(5)
                        .replaceFirst(
                            "(....)(..)(..)(..)(..)(..)(.{6})", "$1-$2-$3 $4:$5:$6.$7"))));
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
        ? new Marker("Stimulus", label, (double) sample, 1)
        : new Marker(label.substring(0, slash), label.substring(slash + 1), (double) sample, 1);
  }

  /** The marker of an event. Only a bad span keeps its duration, as a Bad Interval. */
  static Marker of(Event event, TimeAxis time) {
    Marker marker = of(event.label(), time.nearest(event.onsetSeconds()));
    if (!BadSpans.isBad(event)) {
      return marker;
    }
    double first = Math.max(0, marker.sample);
    return new Marker(
        BAD_INTERVAL,
        marker.description,
        first,
        Math.max(1, time.nearest(event.onsetSeconds() + event.durationSeconds()) - first));
  }

  Event event(double rateHz) {
    return Event.lasting(
        sample / rateHz, label(), points > 1 || is(BAD_INTERVAL) ? points / rateHz : 0);
  }

  String label() {
    return type + "/" + description;
  }

  boolean is(String kind) {
    return type.equalsIgnoreCase(kind);
  }

  /** Its value in a marker file: for all channels. */
  String entry() {
    return Ini.field(type)
        + ","
        + Ini.field(description)
        + ","
        + Text.exact(sample + 1)
        + ","
        + Text.exact(points)
        + ",0";
  }
}
