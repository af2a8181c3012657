package org.erplens.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Montage;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.io.parse.Faults;

/**
 * Finds channels that pass for EEG by their names, but hold codes. A column of labels that reached
 * a decoder as an electrode would give it a perfect score.
 */
final class CodeChannels {
  private static final int MOST_CODES = 64;

  private static final double RAIL_MICROVOLTS = 100;

  private CodeChannels() {}

  /** The recording with such channels as triggers, unless it has no other EEG. */
  static Recording setAside(Recording recording, Progress progress) {
    List<Channel> channels = new ArrayList<>(recording.channels());
    List<String> found = new ArrayList<>();
    for (int index = 0; index < channels.size(); index++) {
      Channel channel = channels.get(index);
      if (channel.type() == ChannelType.EEG
          && Montage.position(channel).isEmpty()
          && holdsCodes(recording, index)) {
        channels.set(index, channel.withType(ChannelType.TRIGGER));
        found.add(Faults.quote(channel.name()));
      }
    }
    if (found.isEmpty()
        || channels.stream().noneMatch(channel -> channel.type() == ChannelType.EEG)) {
      return recording;
    }
    progress.warn(
        "Not taken as EEG, because they hold only a few steady values, as trigger channels do: "
            + Faults.some(found)
            + ". --trigger reads the events from such a channel.");
    return recording.withChannels(channels);
  }

  /** A flat channel is a dead electrode, which cleaning deals with. */
  private static boolean holdsCodes(Recording recording, int channel) {
    float[] samples = recording.samples();
    int length = recording.length();
    Set<Float> values = new HashSet<>(Set.of(samples[channel * length]));
    int changes = 0;
    for (int at = channel * length + 1; at < (channel + 1) * length; at++) {
      if (Math.abs(samples[at] - samples[at - 1]) > 0) {
        values.add(samples[at]);
        if (++changes > length / 4 || values.size() > MOST_CODES) {
          return false;
        }
      }
    }
    // An electrode that swings between its rails does so around zero, and far from it.
    return changes > 0
        && !(Collections.min(values) < -RAIL_MICROVOLTS
            && Collections.max(values) > RAIL_MICROVOLTS
            && values.size() <= 3);
  }
}
