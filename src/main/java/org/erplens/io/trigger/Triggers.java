package org.erplens.io.trigger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.erplens.data.BadSpans;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.ChannelType;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.UserError;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Pauses;
import org.erplens.util.Text;

/** Picks the channel that gives a recording its events. */
public final class Triggers {
  // A sleep recorder's "Event marker" is a trigger by type, but holds no codes.
  private static final Pattern CODE_CHANNEL =
      Pattern.compile(
          "(?i)status|sti ?\\d+|(trig(ger)?s?|trg|stim|markers?|events?)[ _]?(\\d*|channel|value(int)?|hardware|code|id)|stimulations?");
  private static final Pattern SUM_CHANNEL = Pattern.compile("(?i)status|sti ?(101|014)");

  private Triggers() {}

  /** Whether values are whole numbers that change, but seldom: codes, and no signal or counter. */
  public static boolean looksLikeCodes(double[] values) {
    long changes = TriggerLine.changes(values);
    return changes >= 2
        && changes <= values.length / 4
        && Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  /** One channel in full precision. */
  public static double[] row(Recording recording, int channel) {
    double[] values = new double[recording.length()];
    int start = channel * values.length;
    for (int sample = 0; sample < values.length; sample++) {
      values[sample] = recording.samples()[start + sample];
    }
    return values;
  }

  /**
   * The recording with the events that the user wants: those of the channel that they named; else
   * its own markers; else, if it has none, those of its trigger channel.
   */
  public static Recording choose(Recording stored, ReadSettings settings, Progress progress) {
    Bci2000States states =
        new Bci2000States(Channel.names(stored.channels()), channel -> row(stored, channel));
    Recording recording =
        Pauses.heeded(
            states.present() ? states.withGaps(withStatesSetAside(stored), progress) : stored,
            progress);
    boolean unmarked = recording.events().stream().allMatch(BadSpans::isRemark);
    if (settings.noTrigger()) {
      return recording.withEvents(List.of());
    } else if (!settings.trigger().isEmpty()) {
      return from(
          recording,
          indexOf(Channel.names(recording.channels()), settings.trigger(), "channel", "trigger"),
          settings,
          progress);
    } else if (states.present() && unmarked) {
      List<Event> stimuli = states.events(recording.rateHz(), progress);
      if (!stimuli.isEmpty()) {
        return BadSpans.keptWith(withColumn(stimuli, recording, settings), recording);
      }
    }
    List<Channel> channels = recording.channels();
    List<Integer> candidates =
        IntStream.range(0, channels.size())
            .filter(
                index ->
                    channels.get(index).type() == ChannelType.TRIGGER
                        && CODE_CHANNEL.matcher(channels.get(index).name()).matches())
            .boxed()
            .sorted(
                Comparator.comparing(
                    index -> !SUM_CHANNEL.matcher(channels.get(index).name()).matches()))
            .toList();
    for (int index : candidates) {
      long changes = codeChanges(recording, index);
      String name = Faults.quote(channels.get(index).name());
      if (changes > recording.length() / 2) {
        progress.note(
            "The channel "
                + name
                + " changes too often to hold events; --trigger reads it all the same.");
      } else if (changes > 0 && unmarked) {
        return from(recording, index, settings, progress);
      } else if (changes > 0) {
        progress.note(
            "The events are the file's annotations; --trigger "
                + name
                + " takes that channel's instead.");
        break;
      }
    }
    return recording;
  }

  /** The place of what the user gave by its name, or by its number from 1, with an option. */
  public static int indexOf(List<String> names, String wanted, String noun, String flag) {
    double number = Text.parse(wanted);
    return IntStream.concat(
            IntStream.range(0, names.size())
                .filter(index -> names.get(index).equalsIgnoreCase(wanted)),
            IntStream.range(0, names.size()).filter(index -> index + 1 == number))
        .findFirst()
        .orElseThrow(
            () ->
                UserError.of(
                    "It has no " + noun + " '" + wanted + "'.",
                    "Give --" + flag + " one of: " + Faults.some(names) + "."));
  }

  /** The recording with the events of a channel, which becomes a trigger channel. */
  public static Recording from(
      Recording recording, int index, ReadSettings settings, Progress progress) {
    List<Channel> channels = new ArrayList<>(recording.channels());
    channels.set(index, channels.get(index).withType(ChannelType.TRIGGER));
    List<Event> events =
        new TriggerLine(
                channels.get(index).name(), recording.rateHz(), settings.triggerMask(), progress)
            .events(row(recording, index));
    return BadSpans.keptWith(
        withColumn(events, recording, settings), recording.withChannels(channels));
  }

  /** The events with what the channel that is to label them, if any, holds at each. */
  private static List<Event> withColumn(
      List<Event> events, Recording recording, ReadSettings settings) {
    int index =
        settings.labelColumn().isEmpty()
            ? -1
            : ChannelNames.indexOf(recording.channels(), settings.labelColumn());
    return index < 0
        ? events
        : withColumn(
            events,
            recording.channels().get(index).name(),
            row(recording, index),
            recording.rateHz());
  }

  /** Events at whole samples, with a column for what another line holds at each. */
  public static List<Event> withColumn(
      List<Event> events, String name, double[] line, double rateHz) {
    return events.stream()
        .map(
            event ->
                event.with(
                    name,
                    Text.exact(Math.rint(line[(int) Math.round(event.onsetSeconds() * rateHz)]))))
        .toList();
  }

  private static Recording withStatesSetAside(Recording recording) {
    return recording.withChannels(
        recording.channels().stream()
            .map(
                channel ->
                    channel.type() == ChannelType.EEG
                            && Bci2000States.isState(channel.name())
                            && !Text.lower(channel.name()).startsWith("eeg")
                        ? channel.withType(ChannelType.TRIGGER)
                        : channel)
            .toList());
  }

  private static long codeChanges(Recording recording, int channel) {
    float[] samples = recording.samples();
    int end = (channel + 1) * recording.length();
    long changes = 0;
    for (int at = channel * recording.length() + 1; at < end; at++) {
      changes += Math.rint(samples[at]) == Math.rint(samples[at - 1]) ? 0 : 1;
    }
    return changes;
  }
}
