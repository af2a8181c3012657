package org.erplens.signal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Recording;
import org.erplens.data.Trials;
import org.erplens.data.UserError;

/** Picks channels by what they measure. */
public final class Channels {
  private Channels() {}

  /** The places of the channels that pass a test. */
  public static int[] where(List<Channel> channels, Predicate<Channel> test) {
    return IntStream.range(0, channels.size())
        .filter(index -> test.test(channels.get(index)))
        .toArray();
  }

  /** The places of the EEG channels. */
  public static int[] eeg(List<Channel> channels) {
    return where(channels, channel -> channel.type() == ChannelType.EEG);
  }

  /** What a decoder may see. */
  public static Trials eegOnly(Trials trials) {
    int[] eeg = eeg(trials.channels());
    if (eeg.length == 0) {
      throw UserError.of(
          "None of the channels "
              + String.join(", ", Channel.names(trials.channels()))
              + " is EEG.",
          "Decoders see EEG only, so choose other channels or correct their types.");
    }
    return eeg.length == trials.channels().size() ? trials : trials.selectChannels(eeg);
  }

  public static int[] goodEeg(List<Channel> channels) {
    return where(channels, channel -> channel.type() == ChannelType.EEG && !channel.bad());
  }

  /** Every so many samples of one channel. */
  public static double[] row(Recording recording, int channel, int stride) {
    double[] row = new double[(recording.length() + stride - 1) / stride];
    int first = channel * recording.length();
    Arrays.setAll(row, sample -> recording.samples()[first + sample * stride]);
    return row;
  }
}
