package org.erplens.io.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.erplens.data.BadSpans;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.UserError;
import org.erplens.io.ReadSettings;
import org.erplens.util.Text;

/** Events from a channel of codes. */
public final class Triggers {
  // A sleep recorder's "Event marker" is a trigger by type, but holds no codes.
  private static final Pattern CODE_CHANNEL =
      Pattern.compile(
          "(?i)status|sti ?\\d+|(trig(ger)?s?|trg|stim|markers?|events?)[ _]?(\\d*|channel)");
  private static final Pattern SUM_CHANNEL = Pattern.compile("(?i)status|sti ?(101|014)");

  private Triggers() {}

  /** An event at each change to a value other than zero, but none at the first sample. */
  public static List<Event> events(double[] codes, double rateHz) {
    List<Event> events = new ArrayList<>();
    for (int sample = 1; sample < codes.length; sample++) {
      double code = codes[sample];
      if (code != codes[sample - 1] && code != 0 && Double.isFinite(code)) {
        events.add(new Event(sample / rateHz, Text.exact(code)));
        Limits.checkEvents(events.size());
      }
    }
    return events;
  }

  /** Whether values are whole numbers that change, but seldom: codes, and no signal or counter. */
  public static boolean looksLikeCodes(double[] values) {
    long changes = changes(values);
    return changes >= 2
        && changes <= values.length / 4
        && Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  /** One channel in full precision. */
  public static double[] row(Recording recording, int channel) {
    double[] values = new double[recording.length()];
    int start = channel * values.length;
    Arrays.setAll(values, sample -> recording.samples()[start + sample]);
    return values;
  }

  /**
   * The recording with the events that the user wants: those of the channel that they named; else
   * its own markers; else, if it has none, those of its trigger channel.
   */
  public static Recording choose(Recording recording, ReadSettings settings, Progress progress) {
    if (settings.noTrigger()) {
      return recording.withEvents(List.of());
    } else if (!settings.trigger().isEmpty()) {
      return from(
          recording,
          indexOf(Channel.names(recording.channels()), settings.trigger(), "channel", "trigger"));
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
      long changes = changes(codes(recording, index));
      String name = Faults.quote(channels.get(index).name());
      if (changes > recording.length() / 2) {
        progress.note(
            "The channel "
                + name
                + " changes too often to hold events; --trigger reads it all the same.");
      } else if (changes > 0 && recording.events().stream().allMatch(BadSpans::isRemark)) {
        return from(recording, index);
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
  public static Recording from(Recording recording, int index) {
    List<Channel> channels = new ArrayList<>(recording.channels());
    channels.set(index, channels.get(index).withType(ChannelType.TRIGGER));
    return BadSpans.keptWith(
        events(codes(recording, index), recording.rateHz()), recording.withChannels(channels));
  }

  private static double[] codes(Recording recording, int index) {
    double[] codes = row(recording, index);
    Arrays.setAll(codes, sample -> Math.rint(codes[sample]));
    return codes;
  }

  private static long changes(double[] values) {
    long changes = 0;
    for (int sample = 1; sample < values.length; sample++) {
      changes += values[sample] == values[sample - 1] ? 0 : 1;
    }
    return changes;
  }
}
