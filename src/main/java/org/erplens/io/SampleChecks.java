package org.erplens.io;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.erplens.data.Attribution;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.Text;
import org.erplens.data.UserError;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Units;

/** Looks at freshly read samples for what would quietly spoil every result. */
final class SampleChecks {
  // Scalp EEG strays some 3 to 100 µV from its median within a second.
  private static final double LEAST_MICROVOLTS = 0.1;
  private static final double MOST_MICROVOLTS = 2000;
  private static final int WINDOWS = 9;

  private SampleChecks() {}

  /**
   * Refuses NaN and infinity in electrodes that are in use, and warns of implausible amplitudes.
   */
  static Signals checked(Signals data, Progress progress) {
    Signals values = data instanceof Attribution attribution ? attribution.values() : data;
    List<float[]> planes = data.planes();
    List<Channel> channels = data.channels();
    boolean planePerChannel = values instanceof Scaleograms;
    Set<String> zeroed = new LinkedHashSet<>();
    for (int index = 0; index < planes.size(); index++) {
      progress.checkCancelled();
      float[] plane = planes.get(index);
      for (int at = nextNonFinite(plane, 0); at >= 0; at = nextNonFinite(plane, at + 1)) {
        Channel channel =
            channels.get(planePerChannel ? index % channels.size() : at / data.time().samples());
        if (Units.isVoltage(channel) && !channel.bad()) {
          String trial =
              data instanceof Recording
                  ? ""
                  : " of trial " + ((planePerChannel ? index / channels.size() : index) + 1);
          throw UserError.of(
              "Channel "
                  + Faults.quote(channel.name())
                  + " has "
                  + (Float.isNaN(plane[at]) ? "NaN" : "an infinite value")
                  + " at "
                  + Text.number(data.time().seconds(at % data.time().samples()))
                  + " s"
                  + trial
                  + ".",
              "Interpolate or remove such samples, or that channel, and save the file again.");
        }
        plane[at] = 0;
        zeroed.add(channel.name());
      }
    }
    if (!zeroed.isEmpty()) {
      progress.warn(
          "NaN samples became 0 in "
              + Faults.some(zeroed)
              + ", which are bad channels or no electrodes.");
    }
    if (data instanceof Recording recording
        && recording.events().stream().anyMatch(event -> !Double.isFinite(event.onsetSeconds()))) {
      throw UserError.of(
          "An event has no finite onset.", "Remove that event, and save the file again.");
    }
    if (data.history().isEmpty() && (data instanceof Recording || data instanceof Epochs)) {
      checkAmplitude(data, progress);
    }
    return data;
  }

  private static int nextNonFinite(float[] values, int from) {
    for (int at = from; at < values.length; at++) {
      if (!Float.isFinite(values[at])) {
        return at;
      }
    }
    return -1;
  }

  private static void checkAmplitude(Signals data, Progress progress) {
    int length = data.time().samples();
    int width = (int) Math.max(1, Math.min(length, data.time().rateHz()));
    DoubleStream.Builder spreads = DoubleStream.builder();
    for (int channel = 0; channel < data.channels().size(); channel++) {
      for (int window = 0;
          window < WINDOWS && data.channels().get(channel).type() == ChannelType.EEG;
          window++) {
        float[] plane = data.planes().get((int) ((long) window * data.planes().size() / WINDOWS));
        int start = channel * length + (int) ((long) window * (length - width) / WINDOWS);
        float[] sorted = Arrays.copyOfRange(plane, start, start + width);
        Arrays.sort(sorted);
        spreads.add((sorted[width * 3 / 4] - sorted[width / 4]) / 2.0);
      }
    }
    double[] sorted = spreads.build().filter(spread -> spread > 0).sorted().toArray();
    double typical = sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    if (typical < LEAST_MICROVOLTS || typical > MOST_MICROVOLTS) {
      progress.warn(
          "Its typical amplitude is "
              + String.format(Locale.ROOT, "%.2g", typical)
              + " µV, which is implausible for EEG. If its numbers are in another unit"
              + " than it says or implies, give the right one with --unit (V, mV, uV or nV).");
    }
  }
}
