package org.erplens.signal;

import java.util.List;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.TimeAxis;

/** What cleaning found in one recording. */
public record Findings(List<BadChannel> badChannels, List<Blink> blinks) {
  public static final Findings NONE = new Findings(List.of(), List.of());

  /** A channel that was found bad, and whether it could be replaced. */
  public record BadChannel(String name, String reason, boolean interpolated) {}

  /**
   * An independent component that was removed.
   *
   * @param pattern its weight on each of the channels; the largest is 1
   * @param excerpt some seconds of its course around a blink, at that channel
   * @param unit that of the excerpt
   * @param witness the channel that it was compared with
   * @param varianceShare its share of the EEG's variance above 1 Hz
   */
  public record Blink(
      List<Channel> channels,
      double[] pattern,
      double[] excerpt,
      String unit,
      TimeAxis excerptTime,
      String witness,
      double correlation,
      double varianceShare) {}

  public Findings {
    badChannels = List.copyOf(badChannels);
    blinks = List.copyOf(blinks);
  }

  public boolean isEmpty() {
    return badChannels.isEmpty() && blinks.isEmpty();
  }

  Findings and(Findings more) {
    return new Findings(
        Stream.concat(badChannels.stream(), more.badChannels.stream()).distinct().toList(),
        Stream.concat(blinks.stream(), more.blinks.stream()).toList());
  }
}
