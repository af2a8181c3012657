package org.erplens.io.brainvision;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.erplens.data.Amplitudes;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Position;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.io.FormatWriter;
import org.erplens.io.WholeFile;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.TextFile;
import org.erplens.io.parse.Units;
import org.erplens.io.parse.WaveformFiles;
import org.erplens.runtime.Version;
import org.erplens.util.Text;
import org.scijava.plugin.Plugin;

/**
 * Writes a BrainVision header, marker file and data file of 32-bit floats. Epochs become segments.
 */
@Plugin(type = FormatWriter.class, name = "brainvision", label = "BrainVision")
public final class BrainVisionWriter implements FormatWriter {
  private static final String SIGNATURE = "; Written by ERP Lens ";

  @Override
  public List<String> extensions() {
    return List.of(".vhdr");
  }

  @Override
  public List<Path> companions(Path file) {
    return List.of(FileNames.withEnding(file, ".eeg"), FileNames.withEnding(file, ".vmrk"));
  }

  @Override
  public boolean wrote(Path file) throws IOException {
    return TextFile.start(file, 256).contains(SIGNATURE);
  }

  @Override
  public void write(Signals data, Path file, Progress progress) {
    Signals waveforms = WaveformFiles.contentOf(data, "BrainVision", progress);
    List<Marker> markers =
        waveforms instanceof Recording recording
            ? markers(recording)
            : SegmentedExport.markers((Epochs) waveforms);
    if (waveforms instanceof Epochs
        || ((Recording) waveforms)
            .events().stream().anyMatch(event -> !event.columns().isEmpty())) {
      progress.note(
          "BrainVision keeps each label, but no other column. An .npz or .set file keeps them all.");
    }
    writeFiles(waveforms, markers, file, progress);
  }

  /** Writes a recording whose events' columns are kept elsewhere, as BIDS keeps them. */
  public static void writeRecording(Recording recording, Path file, Progress progress) {
    writeFiles(recording, markers(recording), file, progress);
  }

  private static void writeFiles(Signals data, List<Marker> markers, Path file, Progress progress) {
    String unit = data.unit().equals(Amplitudes.MICROVOLTS) ? data.unit() : Amplitudes.ARBITRARY;
    Path samples = FileNames.withEnding(file, ".eeg");
    Path markerFile = FileNames.withEnding(file, ".vmrk");
    List<String> common =
        List.of("", "[Common Infos]", "Codepage=UTF-8", "DataFile=" + FileNames.name(samples));
    List<String> markerLines =
        new ArrayList<>(List.of("Brain Vision Data Exchange Marker File, Version 1.0"));
    markerLines.addAll(common);
    markerLines.addAll(numbered("Marker Infos", "Mk", markers.stream().map(Marker::entry)));
    List<String> header =
        new ArrayList<>(
            List.of(
                "Brain Vision Data Exchange Header File Version 1.0", SIGNATURE + Version.NUMBER));
    header.addAll(common);
    header.addAll(
        List.of(
            "MarkerFile=" + FileNames.name(markerFile),
            "DataFormat=BINARY",
            "DataOrientation=MULTIPLEXED",
            "NumberOfChannels=" + data.channels().size(),
            "DataPoints=" + (long) data.planes().size() * data.time().samples(),
            "SamplingInterval=" + Text.exact(1e6 / data.time().rateHz())));
    if (data instanceof Epochs) {
      header.addAll(
          List.of("SegmentationType=MARKERBASED", "SegmentDataPoints=" + data.time().samples()));
    }
    header.addAll(List.of("", "[Binary Infos]", "BinaryFormat=IEEE_FLOAT_32"));
    header.addAll(
        numbered(
            "Channel Infos",
            "Ch",
            data.channels().stream()
                .map(
                    channel ->
                        Ini.field(channel.name())
                            + ",,1,"
                            + (Units.isVoltage(channel) ? unit : "ARU"))));
    if (data.channels().stream().anyMatch(channel -> channel.position() != null)) {
      header.addAll(
          numbered(
              "Coordinates", "Ch", data.channels().stream().map(BrainVisionWriter::coordinates)));
    }
    WholeFile.writeTogether(
        List.of(
            Map.entry(samples, WaveformFiles.samples(data, progress)),
            Map.entry(markerFile, text(markerLines)),
            Map.entry(file, text(header))));
  }

  private static WholeFile.Content text(List<String> lines) {
    return out -> out.write((String.join("\r\n", lines) + "\r\n").getBytes(StandardCharsets.UTF_8));
  }

  private static List<Marker> markers(Recording recording) {
    Stream<Marker> segments =
        Stream.concat(Stream.of(0), recording.gaps().stream())
            .map(sample -> Marker.of(Marker.NEW_SEGMENT + "/", sample));
    Stream<Marker> events =
        recording.events().stream().map(event -> Marker.of(event, recording.time()));
    return Stream.concat(segments, events.filter(marker -> marker.sample() >= 0))
        .sorted(Comparator.comparingDouble(Marker::sample))
        .toList();
  }

  private static List<String> numbered(String section, String key, Stream<String> values) {
    List<String> lines = new ArrayList<>(List.of("", "[" + section + "]"));
    values.forEach(value -> lines.add(key + (lines.size() - 1) + "=" + value));
    return lines;
  }

  private static String coordinates(Channel channel) {
    Position position = channel.position();
    if (position == null) {
      return "0,0,0";
    }
    double side = position.x() < 0 ? -1 : 1;
    double theta = side * Math.acos(Math.max(-1, Math.min(1, position.z())));
    double phi = Math.atan2(side * position.y(), Math.abs(position.x()));
    return "1," + Text.fixed(Math.toDegrees(theta), 3) + "," + Text.fixed(Math.toDegrees(phi), 3);
  }
}
