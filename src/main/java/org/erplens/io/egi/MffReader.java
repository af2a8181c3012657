package org.erplens.io.egi;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.FormatReader;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.Scale;
import org.erplens.io.parse.Sensors;
import org.erplens.io.parse.StatesSubject;
import org.erplens.io.parse.Stretches;
import org.erplens.io.parse.TextFile;
import org.erplens.io.parse.Xml;
import org.erplens.io.sidecar.EventTable;
import org.erplens.io.trigger.Triggers;
import org.erplens.util.Text;
import org.scijava.plugin.Plugin;
import org.w3c.dom.Element;

/**
 * Reads the EEG of an EGI MFF folder, with its gains, positions, pauses and tracks of events, or
 * its segments.
 */
@Plugin(type = FormatReader.class, name = "mff", label = "EGI MFF")
public final class MffReader implements FormatReader, StatesSubject {
  @Override
  public List<String> extensions() {
    return List.of(".mff");
  }

  @Override
  public List<Path> companions(Path folder) throws IOException {
    return FileNames.list(folder).stream()
        .filter(
            file ->
                FileNames.name(file)
                    .matches(
                        "(?i)(info\\d*|epochs|categories|coordinates|events_.*)\\.xml|signal\\d+\\.bin"))
        .toList();
  }

  @Override
  public Signals read(Path folder, ReadSettings settings, Progress progress) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw UserError.of(
          "An MFF recording is a folder, and this is a file.",
          "If it is a zip archive, unpack it.");
    }
    // Other sensors, such as those of a Physio16, have a signal of their own.
    int number =
        Files.exists(folder.resolve("info2.xml"))
                && Xml.children(
                        xml(folder, "info1.xml"), "generalInformation", "fileDataType", "EEG")
                    .findAny()
                    .isEmpty()
            ? 2
            : 1;
    try (BinaryFile data =
        new BinaryFile(part(folder, "signal" + number + ".bin"), ByteOrder.LITTLE_ENDIAN)) {
      MffSignal signal = MffSignal.of(data, progress);
      double rateHz = Faults.rateOr(signal.rateHz(), settings.rateHz());
      float[] samples =
          signal.read(
              data, gains(xml(folder, "info" + number + ".xml"), signal.channels()), progress);
      MffEpochs epochs = MffEpochs.of(xml(folder, "epochs.xml"), signal, rateHz);
      Stretches stretches = epochs.stretches();
      Recording recording =
          new Recording(
              samples,
              rateHz,
              channels(folder, signal.channels()),
              List.of(),
              stretches.gaps(),
              List.of());
      if (epochs.statedSeconds() * rateHz > recording.length() + 1.5 * epochs.all().size()) {
        Faults.warnCutOff(progress, recording.length() / rateHz, epochs.statedSeconds());
      }
      Optional<Epochs> segments =
          Files.exists(folder.resolve("categories.xml"))
              ? MffSegments.cut(recording, xml(folder, "categories.xml"), epochs, progress)
              : Optional.empty();
      return segments.isPresent()
          ? segments.get()
          : Triggers.choose(
              recording.withEvents(stretches.stored(events(folder), progress)), settings, progress);
    }
  }

  private static List<Scale> gains(Element info, int count) {
    List<Scale> gains =
        Xml.children(info, "calibrations", "calibration")
            .filter(calibration -> Xml.text(calibration, "type").equals("GCAL"))
            .limit(1)
            .flatMap(calibration -> Xml.children(calibration, "channels", "ch"))
            .map(gain -> Scale.NONE.times(Text.parse(gain.getTextContent())))
            .toList();
    if (!gains.isEmpty()
        && (gains.size() < count - 1
            || gains.stream().anyMatch(scale -> !Double.isFinite(scale.gain())))) {
      throw Faults.damaged("its gains do not fit its " + Text.count(count, "channel"));
    }
    return IntStream.range(0, count)
        .mapToObj(channel -> channel < gains.size() ? gains.get(channel) : Scale.NONE)
        .toList();
  }

  private static List<Channel> channels(Path folder, int count) throws IOException {
    List<Channel> channels =
        new ArrayList<>(
            IntStream.rangeClosed(1, count)
                .mapToObj(number -> Channel.named("E" + number))
                .toList());
    List<double[]> points = new ArrayList<>(Collections.nCopies(count, new double[3]));
    if (Files.exists(folder.resolve("coordinates.xml"))) {
      Xml.children(xml(folder, "coordinates.xml"), "sensorLayout", "sensors", "sensor")
          .forEach(
              sensor -> {
                int index = (int) Text.parse(Xml.text(sensor, "number")) - 1;
                // Type 0 is an electrode, 1 the reference, and 2 a landmark.
                if (index >= 0 && index < count && Xml.text(sensor, "type").matches("[01]")) {
                  points.set(
                      index,
                      Stream.of("x", "y", "z")
                          .mapToDouble(axis -> Text.parse(Xml.text(sensor, axis)))
                          .toArray());
                  channels.set(
                      index,
                      Xml.text(sensor, "name").isEmpty()
                          ? channels.get(index)
                          : Channel.named(Xml.text(sensor, "name")));
                }
              });
    }
    return Sensors.placed(channels, points);
  }

  /**
   * The events of all tracks, timed from the start of the recording, with their keys as columns.
   */
  private List<Event> events(Path folder) throws IOException {
    OffsetDateTime start = time(Xml.text(xml(folder, "info.xml"), "recordTime"));
    List<Event> events = new ArrayList<>();
    for (Path file : companions(folder)) {
      if (Text.lower(FileNames.name(file)).startsWith("events_")) {
        for (Element event : Xml.children(xml(folder, FileNames.name(file)), "event").toList()) {
          Map<String, String> columns = keys(event);
          columns.put(TrialTable.LABEL, Xml.text(event, "label"));
          columns.values().removeIf(String::isEmpty);
          Duration since = Duration.between(start, time(Xml.text(event, "beginTime")));
          events.add(
              new Event(
                  since.toSeconds() + since.toNanosPart() / 1e9,
                  Xml.text(event, "code"),
                  EventTable.withoutClashes(columns)));
          Limits.checkEvents(events.size());
        }
      }
    }
    return events;
  }

  /** The keys of an event or a segment. */
  static Map<String, String> keys(Element owner) {
    Map<String, String> keys = new LinkedHashMap<>();
    Xml.children(owner, "keys", "key")
        .forEach(key -> keys.put(Xml.text(key, "keyCode"), Xml.text(key, "data")));
    return keys;
  }

  private static OffsetDateTime time(String text) {
    try {
      return OffsetDateTime.parse(text.replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"));
    } catch (DateTimeException noTime) {
      throw Faults.damaged("it has " + Faults.quote(text) + " where a time must be");
    }
  }

  private static Element xml(Path folder, String name) throws IOException {
    return Xml.parse(TextFile.read(part(folder, name)), name);
  }

  private static Path part(Path folder, String name) {
    if (!Files.isRegularFile(folder.resolve(name))) {
      throw Faults.damaged("the folder lacks " + name);
    } else if (folder.resolve(name).toFile().length() > Limits.FILE_BYTES) {
      throw Faults.unsupported("a file of more than " + (Limits.FILE_BYTES >> 30) + " GB");
    }
    return folder.resolve(name);
  }

  @Override
  public Map<String, String> stated(Path file) throws IOException {
    return Xml.children(xml(file, "subject.xml"), "fields", "field")
        .filter(field -> Xml.text(field, "name").equals("Patient ID"))
        .findFirst()
        .map(field -> Map.of(TrialTable.SUBJECT, Xml.text(field, "data")))
        .orElse(Map.of());
  }
}
