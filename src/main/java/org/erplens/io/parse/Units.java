package org.erplens.io.parse;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.erplens.data.Amplitudes;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Step;
import org.erplens.io.ReadSettings;
import org.erplens.util.Text;

/** Voltages in microvolts. */
public final class Units {
  private Units() {}

  /** The microvolts in one of a unit, however it is spelled; NaN if it is no voltage. */
  public static double microvolts(String unit) {
    // The micro sign also comes as a Greek letter, in Shift JIS, and as UTF-8 read as Latin-1.
    String plain =
        Text.lower(unit)
            .replaceAll("[\\s_]", "")
            .replaceAll("\u00e2?\u00b5|\u03bc|\u0192\u00ea|\ufffd|\\?|micro", "u")
            .replaceAll("volts?$", "v");
    return switch (plain) {
      case "v" -> 1e6;
      case "mv", "milliv" -> 1e3;
      case "uv" -> 1;
      case "nv", "nanov" -> 1e-3;
      default -> Double.NaN;
    };
  }

  /** Whether a unit is a voltage, or says nothing and so may be one. */
  public static boolean mayBeVoltage(String unit) {
    return !Double.isNaN(microvolts(unit))
        || Set.of("", "n/a", "unknown", "none", "?", "-").contains(Text.lower(unit.strip()));
  }

  /** The channel, no longer taken for EEG if its unit rules that out. */
  public static Channel typed(Channel channel, String unit) {

    return channel.type() == ChannelType.EEG && !mayBeVoltage(unit) && !isArbitrary(unit)
        ? channel.withType(ChannelType.MISC)
        : channel;
  }

  /** Whether a channel is one of electrodes, whose values are microvolts. */
  public static boolean isVoltage(Channel channel) {
    return channel.type() != ChannelType.TRIGGER && channel.type() != ChannelType.MISC;
  }

  /** What turns a channel's numbers into microvolts: by the user's unit, else by the stated one. */
  public static double factor(Channel channel, String stated, ReadSettings settings) {
    if (channel.type() == ChannelType.TRIGGER) {
      return 1;
    }
    double factor = microvolts(stated);
    if (!settings.unit().isEmpty() && (isVoltage(channel) || !Double.isNaN(factor))) {
      return microvolts(settings.unit());
    }
    return Double.isNaN(factor) ? 1 : factor;
  }

  /** The history of freshly read data, given each channel's stated unit. */
  public static List<Step> history(
      List<Channel> channels, List<String> stated, ReadSettings settings) {
    boolean uncalibrated =
        IntStream.range(0, channels.size())
            .anyMatch(
                index ->
                    channels.get(index).type() == ChannelType.EEG
                        && isArbitrary(stated.get(index)));
    return uncalibrated && settings.unit().isEmpty() ? List.of(Amplitudes.UNCALIBRATED) : List.of();
  }

  private static boolean isArbitrary(String unit) {
    return Text.lower(unit).matches("a\\.?u\\.?|arbitrary|counts?|raw|lsb|adc|bits?|normalized");
  }
}
