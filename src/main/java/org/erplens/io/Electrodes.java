package org.erplens.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.Montage;
import org.erplens.data.Progress;
import org.erplens.data.RecordedReference;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.io.parse.Faults;

/** What the samples and the names of a whole cap tell about its electrodes. */
final class Electrodes {
  private static final int LOOKED_AT = 2000;
  private static final double SHARE_AT_RAIL = 0.25;
  private static final double LOWEST_RAIL_MICROVOLTS = 100;

  private Electrodes() {}

  /**
   * The channels with positions, if they are named as Fz-Cz and Pz-Cz are: all against one
   * electrode.
   */
  static List<Channel> placedByName(List<Channel> channels) {
    List<Channel> eeg =
        channels.stream().filter(channel -> channel.type() == ChannelType.EEG).toList();
    List<String> references =
        eeg.stream().map(channel -> channel.name().replaceFirst("^[^-]*", "")).distinct().toList();
    if (eeg.size() < 3 || references.size() > 1 || references.get(0).isEmpty()) {
      return channels;
    }
    return channels.stream()
        .map(
            channel ->
                eeg.contains(channel) && Montage.position(channel).isEmpty()
                    ? channel.withPosition(
                        Montage.standard(channel.name().replaceFirst("-.*", "")).orElse(null))
                    : channel)
        .toList();
  }

  /**
   * The recording with the electrodes that sit at the limit of the amplifier marked as bad, unless
   * all do.
   */
  static Recording markRailed(Recording recording, Progress progress) {
    List<Channel> channels = new ArrayList<>(recording.channels());
    List<String> found = new ArrayList<>();
    for (int index = 0; index < channels.size(); index++) {
      Channel channel = channels.get(index);
      if (channel.type() == ChannelType.EEG && !channel.bad() && isRailed(recording, index)) {
        channels.set(index, channel.withBad(true));
        found.add(channel.name());
      }
    }
    if (found.isEmpty()
        || channels.stream()
            .noneMatch(channel -> channel.type() == ChannelType.EEG && !channel.bad())) {
      return recording;
    }
    progress.warn(
        "Marked as bad, because they stay at the limit of the amplifier a quarter of the time or more: "
            + Faults.some(found)
            + ".");
    return recording.withChannels(channels);
  }

  private static boolean isRailed(Recording recording, int channel) {
    int length = recording.length();
    float[] some = new float[Math.min(length, LOOKED_AT)];
    for (int at = 0; at < some.length; at++) {
      some[at] = recording.samples()[channel * length + (int) ((long) at * length / some.length)];
    }
    Arrays.sort(some);
    float low = some[0];
    float high = some[some.length - 1];
    long railed =
        IntStream.range(0, some.length)
            .filter(
                at ->
                    (some[at] == low || some[at] == high)
                        && Math.abs(some[at]) >= LOWEST_RAIL_MICROVOLTS)
            .count();
    boolean twoLevels =
        low < high
            && high - low >= LOWEST_RAIL_MICROVOLTS
            && IntStream.range(0, some.length).allMatch(at -> some[at] == low || some[at] == high);
    return some.length > 100 && (railed >= SHARE_AT_RAIL * some.length || twoLevels);
  }

  /**
   * The waves with their reference in their history, if they end in that of an EGI net. Against
   * itself it is zero, and no fault.
   */
  static Signals withReference(Signals data) {
    int count =
        (int) data.channels().stream().filter(channel -> channel.type() == ChannelType.EEG).count();
    String name = count == 0 ? "" : data.channels().get(count - 1).name();
    boolean vertex =
        name.matches("E" + count + "|Cz")
            ? RecordedReference.isEgiName("E" + count)
            : !name.matches("E\\d+") && RecordedReference.isEgiName(name);
    int length = data.time().samples();
    if (!vertex
        || data.planes().stream()
            .anyMatch(
                plane ->
                    IntStream.range((count - 1) * length, count * length)
                        .anyMatch(at -> Math.abs(plane[at]) > 0))) {
      return data;
    }
    Step step = RecordedReference.step(name);
    return data instanceof Epochs epochs
        ? epochs.withStep(step)
        : ((Recording) data).withStep(step);
  }
}
