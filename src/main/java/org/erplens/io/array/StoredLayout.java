package org.erplens.io.array;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.erplens.data.Attribution;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Recording;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.io.Json;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.Sensors;
import org.erplens.runtime.Version;
import org.erplens.util.Text;

/**
 * Reads what goes with the samples from arrays that bear the names which {@link NpzWriter} uses.
 */
final class StoredLayout {
  /** The columns that tell whose trial it is, each stored under its own name. */
  static final List<String> IDENTITY =
      List.of(TrialTable.SUBJECT, TrialTable.SESSION, TrialTable.RUN, TrialTable.EXPERIMENT);

  private final Variables arrays;
  private final Path file;

  StoredLayout(Variables arrays, Path file) throws IOException {
    this.arrays = arrays;
    this.file = file;
    Version.checkFormat(
        file, "NumPy archive", (int) arrays.number("erplens_format"), NpzWriter.FORMAT_VERSION);
  }

  /** The channels, given their names; none if they have no names. */
  List<Channel> channels(List<String> names, int count) throws IOException {
    List<Channel> channels =
        new ArrayList<>(
            names.isEmpty()
                ? Channel.numbered(count)
                : names.stream().map(Channel::named).toList());
    List<String> types = arrays.perItem(count, "channel", "ch_types");
    List<String> bad = arrays.perItem(count, "channel", "ch_bad");
    Optional<Variable> stored =
        arrays
            .find("ch_positions")
            .filter(array -> Arrays.equals(array.shape(), new int[] {count, 3}));
    double[] positions = stored.isPresent() ? stored.get().numbers() : new double[3 * count];
    boolean columnMajor = stored.isPresent() && stored.get().columnMajor();
    for (int i = 0; i < count; i++) {
      Channel channel = channels.get(i);
      int at = columnMajor ? i : 3 * i;
      int step = columnMajor ? count : 1;
      channels.set(
          i,
          new Channel(
              channel.name(),
              types.isEmpty()
                  ? channel.type()
                  : Sensors.type(types.get(i)).orElse(ChannelType.MISC),
              Sensors.position(positions[at], positions[at + step], positions[at + 2 * step]),
              !bad.isEmpty() && !bad.get(i).equals("0")));
    }
    return channels;
  }

  /** Whether the events are listed, and need not be looked for. */
  boolean listsEvents() {
    return arrays.find("event_onsets").isPresent();
  }

  List<Event> events() throws IOException {
    double[] onsets = arrays.find("event_onsets").orElseThrow().numbers();
    Limits.checkEvents(onsets.length);
    List<String> labels = arrays.perItem(onsets.length, "event", "event_labels");
    Map<String, List<String>> columns = columns("event_column", onsets.length);
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < onsets.length; i++) {
      Map<String, String> cells = new LinkedHashMap<>();
      for (Map.Entry<String, List<String>> column : columns.entrySet()) {
        if (!column.getValue().get(i).isEmpty()) {
          cells.put(column.getKey(), column.getValue().get(i));
        }
      }
      events.add(new Event(onsets[i], labels.isEmpty() ? "" : labels.get(i), cells));
    }
    return events;
  }

  Recording recording(float[] samples, double rateHz, List<Channel> channels, List<Event> events)
      throws IOException {
    List<Integer> gaps = arrays.strings("gaps").stream().map(gap -> (int) Text.parse(gap)).toList();
    return new Recording(samples, rateHz, channels, events, gaps, history());
  }

  /** Epochs, or scaleograms if there are frequencies, or the attribution of either. */
  Signals trials(
      List<float[]> planes,
      TimeAxis time,
      List<Double> frequenciesHz,
      List<Channel> channels,
      List<String> labels)
      throws IOException {
    TrialTable table = table(labels);
    Trials trials =
        frequenciesHz.isEmpty()
            ? new Epochs(planes, time, channels, table, history())
            : new Scaleograms(
                planes,
                time,
                frequenciesHz,
                arrays.string("scaleogram_unit"),
                channels,
                table,
                history());
    String method = arrays.string("attribution_method");
    return method.isEmpty()
        ? trials
        : new Attribution(
            trials,
            method,
            arrays.string("attribution_output"),
            arrays.string("attribution_baseline"),
            arrays.string("attribution_unit"));
  }

  private TrialTable table(List<String> labels) throws IOException {
    int count = labels.size();
    Map<String, List<String>> columns = new LinkedHashMap<>(columns("column", count));
    columns.put(TrialTable.LABEL, labels);
    for (String name : IDENTITY) {
      boolean single = arrays.find(name).filter(array -> array.size() == 1).isPresent();
      columns.put(
          name,
          single
              ? Collections.nCopies(count, arrays.string(name))
              : arrays.perItem(count, "trial", name));
    }
    columns.put(
        TrialTable.ONSET,
        arrays.perItem(count, "trial", "onsets").stream()
            .map(onset -> onset.equals("NaN") ? "" : onset)
            .toList());
    columns.values().removeIf(cells -> cells.size() != count);
    return new TrialTable(columns, arrays.strings("classes"));
  }

  private Map<String, List<String>> columns(String prefix, int rows) throws IOException {
    List<String> names = arrays.strings(prefix + "_names");
    List<String> cells = arrays.strings(prefix + "_values");
    Map<String, List<String>> columns = new LinkedHashMap<>();
    if (arrays.find(prefix + "_values").isEmpty()) {
      return columns;
    } else if (cells.size() != (long) names.size() * rows) {
      throw UserError.of(
          "'"
              + prefix
              + "_values' does not have "
              + Text.count(rows, "value")
              + " for each of its columns.",
          "Select the same rows in every array, or leave that array out.");
    }
    for (int i = 0; i < names.size(); i++) {
      columns.put(names.get(i), cells.subList(i * rows, (i + 1) * rows));
    }
    return columns;
  }

  private List<Step> history() throws IOException {
    if (arrays.find("erplens_format").isEmpty() || arrays.string("history").isEmpty()) {
      return List.of();
    }
    return List.of(Json.parse(arrays.string("history"), Step[].class, file));
  }
}
