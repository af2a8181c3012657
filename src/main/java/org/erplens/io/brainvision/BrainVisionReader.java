package org.erplens.io.brainvision;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.Event;
import org.erplens.data.Position;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Step;
import org.erplens.io.FormatReader;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.Origin;
import org.erplens.io.parse.Scale;
import org.erplens.io.parse.Sensors;
import org.erplens.io.parse.TimedReader;
import org.erplens.io.parse.Units;
import org.erplens.io.trigger.Triggers;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Plugin;

/** Reads BrainVision recordings, and Analyzer's segmented exports as epochs. */
@Plugin(type = FormatReader.class, name = "brainvision", label = "BrainVision")
public final class BrainVisionReader implements TimedReader {
  private static final String[] DATA_ENDINGS = {".eeg", ".dat", ".seg", ".avg"};
  private static final String[] MARKER_ENDINGS = {".vmrk", ".amrk"};

  @Override
  public List<String> extensions() {
    return List.of(".vhdr", ".ahdr");
  }

  @Override
  public boolean statesUnits() {
    return true;
  }

  @Override
  public List<Path> companions(Path file) throws IOException {
    Ini header = Ini.read(file, "Header");
    return Stream.concat(
            FileNames.findCompanion(file, named(header, "DataFile", file), DATA_ENDINGS).stream(),
            FileNames.findCompanion(file, named(header, "MarkerFile", file), MARKER_ENDINGS)
                .stream())
        .toList();
  }

  @Override
  public Timed readTimed(Path file, ReadSettings settings, Progress progress) throws IOException {
    Ini header = Ini.read(file, "Header");
    String domain = header.text(Ini.COMMON, "DataType");
    if (!domain.isEmpty() && !domain.equalsIgnoreCase("TIMEDOMAIN")) {
      throw Faults.unsupported("the DataType " + Faults.quote(domain));
    }
    int count = Limits.channels((long) header.number(Ini.COMMON, "NumberOfChannels", Double.NaN));
    double rateHz =
        Faults.rateOr(rateHz(header.number(Ini.COMMON, "SamplingInterval", 0)), settings.rateHz());
    List<Channel> channels = new ArrayList<>();
    List<Scale> scales = new ArrayList<>();
    List<String> units = new ArrayList<>();
    for (int number = 1; number <= count; number++) {
      String entry = header.text("Channel Infos", "Ch" + number);
      List<String> fields = Ini.fields(entry, 4);
      double resolution = fields.get(2).isEmpty() ? 1 : Text.parse(fields.get(2));
      if (!Double.isFinite(resolution)
          || !Double.isNaN(Text.parse(fields.get(3)))
          || (entry.isEmpty() && !header.section("Channel Infos").isEmpty())) {
        throw Faults.damaged(
            "its header has "
                + Faults.quote(entry)
                + " for channel "
                + number
                + ", not a name, reference, resolution and unit");
      }
      Channel channel =
          Units.typed(
              Channel.named(fields.get(0).isEmpty() ? "Ch" + number : fields.get(0)),
              fields.get(3));
      channels.add(channel.withPosition(position(header.text("Coordinates", "Ch" + number))));
      units.add(fields.get(3));
      scales.add(Scale.NONE.times(resolution * Units.factor(channel, fields.get(3), settings)));
    }
    Path data = FileNames.companion(file, named(header, "DataFile", file), progress, DATA_ENDINGS);
    // The V-Amp's recorder stores one more channel than it describes.
    int hidden = FileNames.endsWith(file, List.of(".ahdr")) ? 1 : 0;
    float[] samples = new DataFile(data, header, scales, hidden, rateHz).read(progress);
    List<Marker> markers = markers(file, header, progress);
    List<Step> history = Units.history(channels, units, settings);
    double segment = header.number(Ini.COMMON, "SegmentDataPoints", 0);
    if (header.text(Ini.COMMON, "SegmentationType").equalsIgnoreCase("MARKERBASED")
        && segment >= 1
        && segment * count <= samples.length) {
      return new Timed(
          SegmentedExport.epochs(
              new Recording(samples, rateHz, channels, List.of(), List.of(), history),
              (int) segment,
              markers,
              progress),
          Origin.UNKNOWN);
    }
    List<Event> events =
        markers.stream()
            .filter(marker -> !marker.is(Marker.NEW_SEGMENT))
            .map(marker -> marker.event(rateHz))
            .toList();
    List<Integer> gaps =
        markers.stream()
            .filter(marker -> marker.is(Marker.NEW_SEGMENT))
            .map(marker -> (int) marker.sample())
            .toList();
    return new Timed(
        Triggers.choose(
            new Recording(samples, rateHz, channels, events, gaps, history), settings, progress),
        origin(markers));
  }

  private static List<Marker> markers(Path file, Ini header, Progress progress) throws IOException {
    String stated = named(header, "MarkerFile", file);
    if (FileNames.findCompanion(file, stated, MARKER_ENDINGS).isPresent()) {
      return Marker.read(FileNames.companion(file, stated, progress, MARKER_ENDINGS), progress);
    } else if (!stated.isEmpty()) {
      progress.warn(
          "Its marker file " + Faults.quote(stated) + " is not beside it, so it has no markers.");
    }
    return List.of();
  }

  /** The file that a key names, in which $b stands for the header's own name. */
  private static String named(Ini header, String key, Path file) {
    return header.text(Ini.COMMON, key).replace("$b", FileNames.stem(file));
  }

  // The interval of 300 Hz has no end, so headers round it.
  private static double rateHz(double intervalMicroseconds) {
    double rateHz = 1e6 / intervalMicroseconds;
    return Math.abs(rateHz / Math.rint(rateHz) - 1) < 2e-6 ? Math.rint(rateHz) : rateHz;
  }

  /**
   * From radius, angle from the top (negative on the left), and angle from the line of the ears.
   */
  private static @Nullable Position position(String entry) {
    double[] parts = Ini.fields(entry, 3).stream().mapToDouble(Text::parse).toArray();
    double theta = Math.toRadians(parts[1]);
    double phi = Math.toRadians(parts[2]);
    return parts[0] > 0
        ? Sensors.position(
            Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta))
        : null;
  }

  private static Origin origin(List<Marker> markers) {
    return Origin.dated(
        0,
        markers.stream()
            .filter(marker -> marker.is(Marker.NEW_SEGMENT))
            .mapToDouble(Marker::dateSeconds)
            .findFirst()
            .orElse(Double.NaN));
  }
}
