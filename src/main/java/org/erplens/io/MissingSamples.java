package org.erplens.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.erplens.data.Attribution;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.FiniteSamples;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.io.parse.Faults;

/**
 * Samples that are NaN or infinite. In the electrodes that are in use they stay, so that the trials
 * which hold them can be dropped.
 */
final class MissingSamples {
  private MissingSamples() {}

  /** The data with NaN only in good EEG and EOG channels, of which none is mostly missing. */
  static Signals settled(Signals data, Progress progress) {
    Signals settled = data;
    if (data instanceof Recording || data instanceof Epochs) {
      settled = withBadChannels(data, progress);
    } else {
      FiniteSamples.require(
          data, MissingSamples::inUse, "Make the file again from the recordings or epochs.");
    }
    zeroTheRest(settled, progress);
    return settled;
  }

  private static Signals withBadChannels(Signals data, Progress progress) {
    List<Channel> channels = new ArrayList<>(data.channels());
    int length = data.time().samples();
    long[] present = new long[channels.size()];
    for (float[] plane : data.planes()) {
      progress.checkCancelled();
      Arrays.setAll(
          present,
          channel ->
              present[channel]
                  + (inUse(channels.get(channel))
                      ? numbersIn(plane, channel * length, length)
                      : 0));
    }
    long most = Arrays.stream(present).max().orElse(0);
    if (most == 0 && channels.stream().anyMatch(MissingSamples::inUse)) {
      throw UserError.of(
          "All of its EEG is NaN.", "Check the step that made the file, and save it again.");
    }
    List<String> lost = new ArrayList<>();
    List<String> patchy = new ArrayList<>();
    for (int index = 0; index < channels.size(); index++) {
      Channel channel = channels.get(index);
      if (inUse(channel) && 2 * present[index] < most) {
        lost.add(channel.name());
        channels.set(index, channel.withBad(true));
      } else if (inUse(channel) && present[index] < (long) length * data.planes().size()) {
        patchy.add(channel.name());
      }
    }
    if (!patchy.isEmpty()) {
      progress.note("Some samples are NaN, in " + Faults.some(patchy) + ".");
    }
    if (lost.isEmpty()) {
      return data;
    }
    progress.warn(
        "Marked as bad, because they are NaN most of the time: " + Faults.some(lost) + ".");
    return Overrides.withChannels(data, channels);
  }

  /** Counts the numbers in a row, and turns infinity into NaN. */
  private static int numbersIn(float[] plane, int start, int length) {
    int count = length;
    for (int at = start; at < start + length; at++) {
      if (!Float.isFinite(plane[at])) {
        plane[at] = Float.NaN;
        count--;
      }
    }
    return count;
  }

  private static boolean inUse(Channel channel) {
    return (channel.type() == ChannelType.EEG || channel.type() == ChannelType.EOG)
        && !channel.bad();
  }

  private static void zeroTheRest(Signals data, Progress progress) {
    List<float[]> planes = data.planes();
    List<Channel> channels = data.channels();
    if (channels.stream().allMatch(MissingSamples::inUse)) {
      return;
    }
    boolean planePerChannel = Attribution.valuesOf(data) instanceof Scaleograms;
    int rowsPerPlane = planePerChannel ? 1 : channels.size();
    Set<String> zeroed = new LinkedHashSet<>();
    for (int row = 0; row < planes.size() * rowsPerPlane; row++) {
      progress.checkCancelled();
      Channel channel = channels.get(row % channels.size());
      float[] plane = planes.get(row / rowsPerPlane);
      int width = inUse(channel) ? 0 : plane.length / rowsPerPlane;
      int start = width * (row % rowsPerPlane);
      for (int at = start; at < start + width; at++) {
        if (!Float.isFinite(plane[at])) {
          plane[at] = 0;
          zeroed.add(channel.name());
        }
      }
    }
    if (!zeroed.isEmpty()) {
      progress.warn(
          "NaN samples became 0 in "
              + Faults.some(zeroed)
              + ", which are bad channels, or neither EEG nor EOG.");
    }
  }
}
