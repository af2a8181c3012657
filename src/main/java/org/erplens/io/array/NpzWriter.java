package org.erplens.io.array;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.zip.ZipFile;
import org.erplens.data.Attribution;
import org.erplens.data.Channel;
import org.erplens.data.Event;
import org.erplens.data.Position;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.io.FormatWriter;
import org.erplens.io.Json;
import org.erplens.io.WholeFile;
import org.erplens.util.Text;
import org.scijava.plugin.Plugin;

/**
 * Writes any data as a NumPy archive that {@code np.load} opens without pickles. Nothing is lost.
 */
@Plugin(type = FormatWriter.class, name = "numpy", label = "NumPy")
public final class NpzWriter implements FormatWriter {
  static final int FORMAT_VERSION = 1;

  @Override
  public List<String> extensions() {
    return List.of(".npz");
  }

  @Override
  public boolean wrote(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      return zip.getEntry("erplens_format.npy") != null;
    }
  }

  @Override
  public void write(Signals data, Path file, Progress progress) {
    if (data instanceof Recording recording) {
      WholeFile.write(file, out -> writeRecording(recording, out, progress));
    } else {
      writeInParts(file, trialsOf(data).count(), List.of(data).iterator(), progress);
    }
  }

  /**
   * Writes more trials than memory holds, asking for each part only once the last is on the disk.
   *
   * @param count the trials of all parts together
   * @param parts epochs, scaleograms or attributions on the same axes; at least one
   */
  public static void writeInParts(
      Path file, int count, Iterator<? extends Signals> parts, Progress progress) {
    WholeFile.write(
        file,
        out -> {
          try (NpzOutput npz = new NpzOutput(out)) {
            List<TrialTable> tables = new ArrayList<>();
            Signals last;
            do {
              last = parts.next();
              if (tables.isEmpty()) {
                npz.begin("data", "<f4", shape(trialsOf(last), count));
              }
              for (float[] plane : last.planes()) {
                npz.append(plane, progress);
              }
              tables.add(trialsOf(last).table());
            } while (parts.hasNext());
            TrialTable table = TrialTable.join(tables);
            if (table.size() != count) {
              throw new IllegalArgumentException(table.size() + " trials came, not " + count);
            }
            writeAxes(npz, last);
            writeTable(npz, table);
          }
        });
  }

  private static void writeRecording(Recording recording, OutputStream out, Progress progress)
      throws IOException {
    try (NpzOutput npz = new NpzOutput(out)) {
      npz.begin("data", "<f4", recording.channels().size(), recording.length());
      npz.append(recording.samples(), progress);
      writeAxes(npz, recording);
      List<Event> events = recording.events();
      npz.numbers(
          "event_onsets",
          events.stream().mapToDouble(Event::onsetSeconds).toArray(),
          events.size());
      npz.strings("event_labels", events.stream().map(Event::label).toList());
      Map<String, List<String>> columns = new LinkedHashMap<>();
      events.stream()
          .flatMap(event -> event.columns().keySet().stream())
          .distinct()
          .forEach(
              name ->
                  columns.put(
                      name,
                      events.stream()
                          .map(event -> event.columns().getOrDefault(name, ""))
                          .toList()));
      writeColumns(npz, "event_column", columns, events.size());
      npz.integers("gaps", recording.gaps(), recording.gaps().size());
    }
  }

  private static void writeAxes(NpzOutput npz, Signals data) throws IOException {
    List<Channel> channels = data.channels();
    npz.integers("erplens_format", List.of(FORMAT_VERSION));
    npz.number("sfreq", data.time().rateHz());
    npz.strings("ch_names", Channel.names(channels));
    npz.strings(
        "ch_types", channels.stream().map(channel -> Text.lower(channel.type().name())).toList());
    npz.integers(
        "ch_bad",
        channels.stream().map(channel -> channel.bad() ? 1 : 0).toList(),
        channels.size());
    npz.numbers(
        "ch_positions",
        channels.stream().flatMapToDouble(NpzWriter::coordinates).toArray(),
        channels.size(),
        3);
    npz.string("history", Json.text(data.history()));
    if (data instanceof Recording) {
      return;
    }
    npz.number("tmin", data.time().startSeconds());
    if (trialsOf(data) instanceof Scaleograms scaleograms) {
      List<Double> frequencies = scaleograms.frequenciesHz();
      npz.numbers(
          "freqs", frequencies.stream().mapToDouble(hertz -> hertz).toArray(), frequencies.size());
      npz.string("scaleogram_unit", scaleograms.unit());
    }
    if (data instanceof Attribution attribution) {
      npz.string("attribution_method", attribution.method());
      npz.string("attribution_output", attribution.output());
      npz.string("attribution_baseline", attribution.baseline());
      npz.string("attribution_unit", attribution.unit());
    }
  }

  private static void writeTable(NpzOutput npz, TrialTable table) throws IOException {
    Map<String, List<String>> columns = new LinkedHashMap<>(table.columns());
    if (!table.labels().stream().allMatch(String::isEmpty)) {
      npz.strings("labels", table.labels());
    }
    npz.strings("classes", table.classes());
    npz.numbers("onsets", table.numbers(TrialTable.ONSET), table.size());
    for (String name : StoredLayout.IDENTITY) {
      npz.strings(name, table.column(name));
    }
    columns.keySet().removeAll(TrialTable.STANDARD);
    writeColumns(npz, "column", columns, table.size());
  }

  // One array for all, since a column's name must not become a path within the archive.
  private static void writeColumns(
      NpzOutput npz, String prefix, Map<String, List<String>> columns, int rows)
      throws IOException {
    npz.strings(prefix + "_names", List.copyOf(columns.keySet()));
    npz.table(
        prefix + "_values",
        columns.values().stream().flatMap(List::stream).toList(),
        columns.size(),
        rows);
  }

  private static DoubleStream coordinates(Channel channel) {
    Position position = channel.position();
    return position == null
        ? DoubleStream.of(Double.NaN, Double.NaN, Double.NaN)
        : DoubleStream.of(position.x(), position.y(), position.z());
  }

  private static int[] shape(Trials trials, int count) {
    int channels = trials.channels().size();
    int samples = trials.time().samples();
    return trials instanceof Scaleograms scaleograms
        ? new int[] {count, channels, scaleograms.frequenciesHz().size(), samples}
        : new int[] {count, channels, samples};
  }

  private static Trials trialsOf(Signals data) {
    return (Trials) Attribution.valuesOf(data);
  }
}
