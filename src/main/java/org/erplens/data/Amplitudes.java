package org.erplens.data;

import java.util.List;
import java.util.stream.Stream;

/** The unit of waveforms, which are microvolts unless a step in their history says otherwise. */
public final class Amplitudes {
  public static final String MICROVOLTS = "µV";
  public static final String ARBITRARY = "a.u.";

  private static final String SETTING = "amplitude_unit";

  /** For files that hold the amplifier's counts, or say that their unit is arbitrary. */
  public static final Step UNCALIBRATED =
      leaving(
          ARBITRARY,
          new Step(
              "uncalibrated",
              "The amplitudes are not calibrated, and are given in arbitrary units."));

  private Amplitudes() {}

  /** The step, marked as one after which the samples are in this unit. */
  public static Step leaving(String unit, Step step) {
    return step.with(SETTING, unit);
  }

  static String unit(List<Channel> channels, List<Step> history) {
    // Such as a decoder's output.
    boolean noElectrodes =
        channels.stream().allMatch(channel -> channel.type() == ChannelType.MISC);
    return history.stream()
        .flatMap(step -> Stream.ofNullable(step.settings().get(SETTING)))
        .reduce((earlier, later) -> later)
        .orElse(noElectrodes ? ARBITRARY : MICROVOLTS);
  }
}
