package org.erplens.io;

import java.nio.file.Path;
import java.util.List;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of files that do not say it themselves. Empty text, 0 and null leave it to the
 * file.
 *
 * @param rateHz the sampling rate
 * @param unit that in which the file's numbers really are: V, mV, uV or nV
 * @param signal the variable, stream or columns that hold the EEG
 * @param trigger the variable, stream, column or channel that holds the events, or {@code none}
 * @param axes the order of an array's axes, such as {@code samples,channels}
 * @param channelNames new names for all channels, in order
 * @param positions a file of electrode positions
 * @param events a table that replaces the file's events
 * @param labelColumn the column, of the events or the participants, that gives the labels
 * @param triggerMask the bits of a trigger code that count, such as 255 for the lowest eight
 * @param onsetColumn the column of a table of events that gives the onsets
 */
@Api
public record ReadSettings(
    double rateHz,
    String unit,
    String signal,
    String trigger,
    String axes,
    List<String> channelNames,
    @Nullable Path positions,
    @Nullable Path events,
    String labelColumn,
    int triggerMask,
    String onsetColumn) {
  /** Leaves everything to the file. */
  public static final ReadSettings DEFAULT = atRate(0);

  /** Later releases may have more settings. */
  @Internal
  public ReadSettings {
    channelNames = List.copyOf(channelNames);
  }

  /** Settings that mask no bit and name no column of onsets. */
  @Internal
  public ReadSettings(
      double rateHz,
      String unit,
      String signal,
      String trigger,
      String axes,
      List<String> channelNames,
      @Nullable Path positions,
      @Nullable Path events,
      String labelColumn) {
    this(rateHz, unit, signal, trigger, axes, channelNames, positions, events, labelColumn, 0, "");
  }

  /** Gives the sampling rate and nothing else. */
  public static ReadSettings atRate(double rateHz) {
    return new ReadSettings(rateHz, "", "", "", "", List.of(), null, null, "");
  }

  /** Whether the user wants no events taken from the file. */
  public boolean noTrigger() {
    return trigger.equalsIgnoreCase("none");
  }

  ReadSettings withRate(double newRateHz) {
    return new ReadSettings(
        newRateHz,
        unit,
        signal,
        trigger,
        axes,
        channelNames,
        positions,
        events,
        labelColumn,
        triggerMask,
        onsetColumn);
  }
}
