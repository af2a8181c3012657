package org.erplens.signal;

import java.util.List;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.Text;
import org.erplens.data.Trials;
import org.erplens.data.UserError;

/** Refuses samples that are no numbers, which one filter would spread over a whole channel. */
public final class FiniteSamples {
  private FiniteSamples() {}

  /** Checks the EEG and EOG channels, but for those that the cleaning drops. */
  public static void check(Signals data, Cleaning cleaning) {
    List<Channel> channels = data.channels();
    int samples = data.time().samples();
    List<float[]> planes = data.planes();
    boolean planePerChannel = data instanceof Scaleograms;
    for (int channel : Channels.where(channels, one -> matters(one, cleaning))) {
      for (int plane = planePerChannel ? channel : 0;
          plane < planes.size();
          plane += planePerChannel ? channels.size() : 1) {
        float[] values = planes.get(plane);
        int from = planePerChannel ? 0 : channel * samples;
        int at = firstFault(values, from, planePerChannel ? values.length : from + samples);
        if (at >= 0) {
          String name = channels.get(channel).name();
          String trial =
              data instanceof Trials
                  ? " of trial " + (plane / (planePerChannel ? channels.size() : 1) + 1)
                  : "";
          throw UserError.of(
              "The channel "
                  + name
                  + " holds NaN or infinite samples, first at "
                  + Text.number(data.time().seconds(at % samples))
                  + " s"
                  + trial
                  + ".",
              "Export the data without them, or leave the channel out with --drop-channels.");
        }
      }
    }
  }

  private static boolean matters(Channel channel, Cleaning cleaning) {
    return (channel.type() == ChannelType.EEG || channel.type() == ChannelType.EOG)
        && !cleaning.drops(channel);
  }

  static int firstFault(float[] values, int from, int to) {
    for (int index = from; index < to; index++) {
      if (!Float.isFinite(values[index])) {
        return index;
      }
    }
    return -1;
  }
}
