package org.erplens.data;

import java.util.List;

/** The unit of waveforms, which are microvolts unless a step in their history says otherwise. */
public final class Amplitudes {
  public static final String MICROVOLTS = "µV";
  public static final String ARBITRARY = "a.u.";

  private static final StepKey<String> UNIT =
      new StepKey<>("amplitude_unit", text -> text, text -> text);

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
    return UNIT.on(step, unit);
  }

  static String unit(List<Channel> channels, List<Step> history) {
    // Such as a decoder's output.
    boolean noElectrodes =
        channels.stream().allMatch(channel -> channel.type() == ChannelType.MISC);
    return UNIT.latest(history).orElse(noElectrodes ? ARBITRARY : MICROVOLTS);
  }
}
