package org.erplens.data;

import java.util.List;
import java.util.function.Predicate;
import org.erplens.util.Text;

/** Refuses samples that are no numbers, which one filter would spread over a whole channel. */
public final class FiniteSamples {
  private FiniteSamples() {}

  /** Names the channel and the time of the first such sample in the channels that matter. */
  public static void require(Signals data, Predicate<Channel> matters, String remedy) {
    List<Channel> channels = data.channels();
    int samples = data.time().samples();
    boolean planePerChannel = Attribution.valuesOf(data) instanceof Scaleograms;
    int planesPerTrial = planePerChannel ? channels.size() : 1;
    List<float[]> planes = data.planes();
    for (int channel = 0; channel < channels.size(); channel++) {
      if (!matters.test(channels.get(channel))) {
        continue;
      }
      for (int plane = planePerChannel ? channel : 0;
          plane < planes.size();
          plane += planesPerTrial) {
        float[] values = planes.get(plane);
        int from = planePerChannel ? 0 : channel * samples;
        int at = firstFault(values, from, planePerChannel ? values.length : from + samples);
        if (at >= 0) {
          throw UserError.of(
              "Channel '"
                  + channels.get(channel).name()
                  + "' has "
                  + (Float.isNaN(values[at]) ? "NaN" : "an infinite value")
                  + " at "
                  + Text.number(data.time().seconds(at % samples))
                  + " s"
                  + (data instanceof Recording ? "" : " of trial " + (plane / planesPerTrial + 1))
                  + ".",
              remedy);
        }
      }
    }
  }

  /** The place of the first value that is NaN or infinite, or -1. */
  public static int firstFault(float[] values, int from, int to) {
    for (int index = from; index < to; index++) {
      if (!Float.isFinite(values[index])) {
        return index;
      }
    }
    return -1;
  }
}
