package org.erplens.io.matlab;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Montage;
import org.erplens.data.Position;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.io.FormatWriter;
import org.erplens.io.WholeFile;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.TextFile;
import org.erplens.io.parse.WaveformFiles;
import org.erplens.util.Text;
import org.scijava.plugin.Plugin;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/**
 * Writes an EEGLAB data set, with its samples in an .fdt file. Columns become fields of the events.
 */
@Plugin(type = FormatWriter.class, name = "eeglab", label = "EEGLAB")
public final class EeglabWriter implements FormatWriter {
  private static final double HEAD_RADIUS_MM = 85;
  // The free text at the start, which MATLAB replaces when it saves the set again.
  private static final String DESCRIPTION =
      String.format("%-116s", "MATLAB 5.0 MAT-file, written by ERP Lens");
  // EEGLAB expects all of these, even if they are empty.
  private static final String BLANK_FIELDS =
      "filepath subject group condition session times icaact icawinv icasphere icaweights icachansind urchanlocs urevent"
          + " eventdescription epoch epochdescription reject stats specdata specicaact splinefile icasplinefile dipfit history etc";

  @Override
  public List<String> extensions() {
    return List.of(".set");
  }

  @Override
  public List<Path> companions(Path file) {
    return List.of(FileNames.withEnding(file, ".fdt"));
  }

  @Override
  public boolean wrote(Path file) throws IOException {
    // Version 0.2.0 left the library's text, which unlike MATLAB's and SciPy's has a time zone.
    String start = TextFile.start(file, DESCRIPTION.length());
    return start.equals(DESCRIPTION)
        || start.matches(
            "(?s)MATLAB 5.0 MAT-file, Platform: .*, Created on: .*:\\d\\d [A-Z]\\S+ \\d{4}\\W*");
  }

  @Override
  public void write(Signals data, Path file, Progress progress) {
    Signals waveforms = WaveformFiles.contentOf(data, "EEGLAB", progress);
    Path samples = companions(file).get(0);
    TimeAxis time = data.time();
    Struct eeg = Mat5.newStruct();
    Text.split(BLANK_FIELDS, ' ').forEach(field -> eeg.set(field, value("")));
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("setname", FileNames.stem(file));
    fields.put("filename", FileNames.name(file));
    fields.put(
        "comments", data.history().stream().map(Step::sentence).collect(Collectors.joining(" ")));
    fields.put("nbchan", data.channels().size());
    fields.put("trials", waveforms.planes().size());
    fields.put("pnts", time.samples());
    fields.put("srate", time.rateHz());
    fields.put("xmin", time.startSeconds());
    fields.put("xmax", time.seconds(time.samples() - 1));
    fields.put("data", FileNames.name(samples));
    fields.put("datfile", FileNames.name(samples));
    fields.put("ref", "common");
    fields.put("saved", "yes");
    fields.forEach((field, content) -> eeg.set(field, value(content)));
    eeg.set("chanlocs", structs(locations(data.channels())));
    eeg.set("chaninfo", structs(List.of(Map.of("nosedir", "+X"))));
    if (waveforms instanceof Epochs epochs) {
      eeg.set("event", structs(events(epochs))).set("epoch", structs(epochEntries(epochs)));
    } else {
      eeg.set("event", structs(events((Recording) waveforms)));
    }
    WholeFile.Content header =
        out -> {
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          try (Sink sink = Sinks.wrapNonSeeking(bytes)) {
            Mat5.newWriter(sink)
                .setDeflateLevel(Deflater.NO_COMPRESSION)
                .writeMat(Mat5.newMatFile().addArray("EEG", eeg));
          }
          out.write(DESCRIPTION.getBytes(StandardCharsets.US_ASCII));
          out.write(bytes.toByteArray(), DESCRIPTION.length(), bytes.size() - DESCRIPTION.length());
        };
    WholeFile.writeTogether(
        List.of(
            Map.entry(samples, WaveformFiles.samples(waveforms, progress)),
            Map.entry(file, header)));
  }

  private static List<Map<String, Object>> events(Recording recording) {
    Stream<Event> boundaries =
        recording.gaps().stream()
            .map(gap -> new Event((gap - 0.5) / recording.rateHz(), EeglabEvents.BOUNDARY));
    return Stream.concat(boundaries, recording.events().stream())
        .sorted(Comparator.comparingDouble(Event::onsetSeconds))
        .map(
            event ->
                event(
                    event.label(),
                    event.onsetSeconds() * recording.rateHz(),
                    event.columns(),
                    recording.rateHz()))
        .toList();
  }

  private static List<Map<String, Object>> events(Epochs epochs) {
    TimeAxis time = epochs.time();
    List<Map<String, Object>> events = new ArrayList<>();
    for (int trial = 0; trial < epochs.count(); trial++) {
      Map<String, String> columns = new LinkedHashMap<>();
      for (Map.Entry<String, List<String>> column : epochs.table().columns().entrySet()) {
        columns.put(column.getKey(), column.getValue().get(trial));
      }
      columns.remove(TrialTable.LABEL);
      double sample = (double) trial * time.samples() - time.startSeconds() * time.rateHz();
      Map<String, Object> event =
          event(epochs.table().labels().get(trial), sample, columns, time.rateHz());
      event.put("epoch", trial + 1);
      events.add(event);
    }
    return events;
  }

  private static List<Map<String, Object>> epochEntries(Epochs epochs) {
    return IntStream.range(0, epochs.count())
        .<Map<String, Object>>mapToObj(
            trial ->
                new TreeMap<>(
                    Map.of(
                        "event",
                        trial + 1,
                        "eventtype",
                        epochs.table().labels().get(trial),
                        "eventlatency",
                        0)))
        .toList();
  }

  private static Map<String, Object> event(
      String label, double sample, Map<String, String> columns, double rateHz) {
    Map<String, Object> event = new LinkedHashMap<>();
    event.put("type", label);
    event.put("latency", Math.rint((sample + 1) * 1e6) / 1e6);
    double duration = Text.parse(columns.getOrDefault("duration", ""));
    event.put("duration", duration > 0 ? duration * rateHz : 0);
    columns.forEach(
        (name, cell) -> {
          if (!cell.isEmpty() && !name.equals("duration")) {
            double number = Text.parse(cell);
            // A subject called 007 is no number.
            event.put(
                fieldName(name),
                Double.isFinite(number) && Text.exact(number).equals(cell)
                    ? (Object) number
                    : cell);
          }
        });
    return event;
  }

  private static String fieldName(String column) {
    String name = column.replaceAll("\\W", "_");
    name =
        name.matches("[A-Za-z].*") && !name.matches("type|latency|epoch|urevent")
            ? name
            : "x_" + name;
    return name.substring(0, Math.min(name.length(), 31));
  }

  /** Channels without a position of their own get the standard one of their name. */
  private static List<Map<String, Object>> locations(List<Channel> channels) {
    List<Optional<Position>> positions = Montage.positions(channels);
    return IntStream.range(0, channels.size())
        .mapToObj(
            index -> location(channels.get(index).withPosition(positions.get(index).orElse(null))))
        .toList();
  }

  private static Map<String, Object> location(Channel channel) {
    Map<String, Object> location = new LinkedHashMap<>();
    location.put("labels", channel.name());
    location.put("type", channel.type() == ChannelType.TRIGGER ? "STIM" : channel.type().name());
    Stream.of("X", "Y", "Z", "theta", "radius", "sph_theta", "sph_phi", "sph_radius")
        .forEach(field -> location.put(field, ""));
    Position position = channel.position();
    if (position != null) {
      double azimuth = Math.toDegrees(Math.atan2(position.x(), position.y()));
      double elevation = Math.toDegrees(Math.asin(Math.max(-1, Math.min(1, position.z()))));
      location.putAll(
          Map.of(
              "X",
              HEAD_RADIUS_MM * position.y(),
              "Y",
              -HEAD_RADIUS_MM * position.x(),
              "Z",
              HEAD_RADIUS_MM * position.z(),
              "theta",
              azimuth,
              "radius",
              0.5 - elevation / 180,
              "sph_theta",
              -azimuth,
              "sph_phi",
              elevation,
              "sph_radius",
              HEAD_RADIUS_MM));
    }
    return location;
  }

  private static Array structs(List<Map<String, Object>> items) {
    if (items.isEmpty()) {
      return value("");
    }
    Struct structs = Mat5.newStruct(1, items.size());
    for (String field :
        items.stream().flatMap(item -> item.keySet().stream()).distinct().toList()) {
      for (int index = 0; index < items.size(); index++) {
        structs.set(field, index, value(items.get(index).getOrDefault(field, "")));
      }
    }
    return structs;
  }

  private static Array value(Object content) {
    if (content instanceof Number number) {
      return Mat5.newScalar(number.doubleValue());
    }
    return content.toString().isEmpty() ? Mat5.newMatrix(0, 0) : Mat5.newString(content.toString());
  }
}
