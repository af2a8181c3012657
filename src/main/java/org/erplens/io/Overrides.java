package org.erplens.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.erplens.data.Attribution;
import org.erplens.data.BadSpans;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.EventOrder;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Units;
import org.erplens.io.sidecar.PositionFile;
import org.erplens.io.trigger.Triggers;
import org.erplens.util.Text;

/** Applies what the user says of a file, whatever its format. */
public final class Overrides {
  /** The column that keeps the events' own labels when another column replaces them. */
  private static final String EVENT = "event";

  private Overrides() {}

  static List<Channel> channels(List<Channel> stored, ReadSettings settings, Progress progress) {
    List<Channel> channels =
        settings.channelNames().isEmpty() ? stored : renamed(stored, settings.channelNames());
    Path file = settings.positions();
    if (file == null) {
      return channels;
    }
    List<Channel> electrodes = PositionFile.read(file);
    if (Channel.names(channels).equals(Channel.names(Channel.numbered(electrodes.size())))) {
      progress.note(
          "Channels without names took those of " + FileNames.name(file) + ", in its order.");
      channels = renamed(channels, Channel.names(electrodes));
    }
    List<Channel> matched =
        PositionFile.assign(
            electrodes, channels.stream().map(channel -> channel.withPosition(null)).toList());
    if (matched.stream().allMatch(channel -> channel.position() == null)) {
      throw UserError.of(
          "None of its channels (" + Faults.some(Channel.names(channels)) + ") is in " + file + ".",
          "Give the positions of this cap, or name the channels with --channel-names.");
    }
    List<String> missing =
        matched.stream()
            .filter(channel -> channel.position() == null && channel.type() == ChannelType.EEG)
            .map(Channel::name)
            .toList();
    if (!missing.isEmpty()) {
      progress.warn(FileNames.name(file) + " has no position for " + Faults.some(missing) + ".");
    }
    return PositionFile.assign(electrodes, channels);
  }

  static Signals withChannels(Signals data, List<Channel> channels) {
    return data instanceof Recording recording
        ? recording.withChannels(channels)
        : changeTrials(data, trials -> trials.withChannels(channels));
  }

  /** Scales freshly read waveforms, in place, from the user's unit to microvolts. */
  static void applyUnit(Signals data, ReadSettings settings) {
    if (settings.unit().isEmpty() || !(data instanceof Recording || data instanceof Epochs)) {
      return;
    }
    for (int channel = 0; channel < data.channels().size(); channel++) {
      scale(data, channel, Units.factor(data.channels().get(channel), "", settings));
    }
  }

  static void scale(Signals data, int channel, double factor) {
    int length = data.time().samples();
    for (float[] plane : data.planes()) {
      for (int at = channel * length; at < (channel + 1) * length; at++) {
        plane[at] = (float) (plane[at] * factor);
      }
    }
  }

  /**
   * The data with only some bits of their numeric labels, as when another program took those from a
   * trigger line.
   */
  static Signals masked(Signals data, int mask) {
    if (mask == 0) {
      return data;
    }
    UnaryOperator<String> masked =
        label ->
            label.matches("-?\\d{1,10}")
                ? String.valueOf(Long.parseLong(label) & Integer.toUnsignedLong(mask))
                : label;
    if (data instanceof Recording recording) {
      return recording.withEvents(
          recording.events().stream()
              .filter(
                  event -> event.label().equals("0") || !masked.apply(event.label()).equals("0"))
              .map(
                  event ->
                      new Event(event.onsetSeconds(), masked.apply(event.label()), event.columns()))
              .toList());
    }
    return changeTrials(
        data,
        trials ->
            trials.table().classes().isEmpty()
                ? trials.withTable(
                    trials
                        .table()
                        .withColumn(
                            TrialTable.LABEL,
                            trials.table().labels().stream().map(masked).toList()))
                : trials);
  }

  /** The data labelled by a column of their events or trials, or of their subject. */
  static Signals labelled(Signals data, String column, Map<String, String> subject) {
    if (column.isEmpty()) {
      return data;
    }
    if (!(data instanceof Recording read)) {
      return changeTrials(
          data,
          trials -> {
            TrialTable table = trials.table();
            String name = find(column, table.columns().keySet(), subject);
            List<String> labels =
                table.columns().getOrDefault(name, Collections.nCopies(table.size(), "")).stream()
                    .map(
                        cell ->
                            cell.isEmpty()
                                    && (TrialTable.STANDARD.contains(name)
                                        || !table.columns().containsKey(name))
                                ? subject.getOrDefault(name, "")
                                : cell)
                    .toList();
            return trials.withTable(
                table
                    .withColumn(EVENT, table.labels())
                    .withColumn(TrialTable.LABEL, labels)
                    .withClasses(List.of()));
          });
    }
    Recording recording = EventOrder.COLUMNS.contains(column) ? EventOrder.described(read) : read;
    String name =
        find(
            column,
            recording.events().stream()
                .flatMap(event -> event.columns().keySet().stream())
                .distinct()
                .toList(),
            subject);
    List<Event> events = new ArrayList<>();
    for (Event event : recording.events()) {
      Map<String, String> columns = new LinkedHashMap<>(event.columns());
      columns.putIfAbsent(EVENT, event.label());
      events.add(
          BadSpans.isRemark(event)
              ? event
              : new Event(
                  event.onsetSeconds(),
                  event.columns().getOrDefault(name, subject.getOrDefault(name, "")),
                  columns));
    }
    return recording.withEvents(events);
  }

  /** Changes trials, or the values of an attribution. A recording stays as it is. */
  public static Signals changeTrials(Signals data, UnaryOperator<Trials> change) {
    if (data instanceof Attribution attribution) {
      return attribution.withValues(change.apply(attribution.values()));
    }
    return data instanceof Trials trials ? change.apply(trials) : data;
  }

  private static String find(String column, Collection<String> own, Map<String, String> subject) {
    List<String> all = Stream.concat(own.stream(), subject.keySet().stream()).distinct().toList();
    if (all.isEmpty()) {
      throw UserError.of(
          "Neither its events nor a row of participants.tsv give it a value of '" + column + "'.",
          "Add that value, or leave out --label-column.");
    }
    return all.get(Triggers.indexOf(all, column, "values in a column", "label-column"));
  }

  private static List<Channel> renamed(List<Channel> channels, List<String> names) {
    if (names.size() != channels.size()) {
      throw UserError.of(
          "It has "
              + Text.count(channels.size(), "channel")
              + ", but --channel-names gives "
              + names.size()
              + ".",
          "Give a name for each, in stored order.");
    }
    List<Channel> renamed = new ArrayList<>();
    for (Channel channel : channels) {
      Channel named = Channel.named(names.get(renamed.size()));
      renamed.add(
          channel
              .withName(named.name())
              .withType(named.type() == ChannelType.EEG ? channel.type() : named.type()));
    }
    return renamed;
  }
}
