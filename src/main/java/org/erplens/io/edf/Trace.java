package org.erplens.io.edf;

import java.nio.ByteBuffer;
import java.util.regex.Pattern;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Montage;
import org.erplens.data.Progress;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.SampleType;
import org.erplens.io.parse.Scale;
import org.erplens.io.parse.Units;

/**
 * One signal of a file of records.
 *
 * @param scale from stored numbers to the channel's values
 * @param offset where its bytes start within a record
 * @param codeMask the bits of a stored number that make a trigger code, or 0 to scale it as usual
 */
record Trace(
    Channel channel,
    String unit,
    SampleType type,
    int samplesPerRecord,
    Scale scale,
    long offset,
    int codeMask) {
  // Labels in EDF+ start with the kind of signal.
  private static final Pattern OTHER_KIND =
      Pattern.compile("(?i)(POL|DIG|DC|MEG|MCG|Light|Sound|REF_\\w+) .*");

  /** The channel that a label and a unit describe. */
  static Channel channel(String label, String unit, int index) {
    Channel named = Channel.named(label.isEmpty() ? "Ch" + (index + 1) : label);
    boolean other =
        named.type() == ChannelType.EEG
            && OTHER_KIND.matcher(label).matches()
            && Montage.position(named).isEmpty();
    return other ? named.withType(ChannelType.MISC) : Units.typed(named, unit);
  }

  /** The scale between two ranges. A signal whose ranges are empty is left as it is stored. */
  static Scale scale(Channel channel, Scale ranges, double factor, Progress progress) {
    if (Double.isFinite(ranges.gain()) && Double.isFinite(ranges.offset()) && ranges.gain() != 0) {
      return ranges.times(factor);
    } else if (Units.isVoltage(channel)) {
      progress.warn(
          "Channel "
              + Faults.quote(channel.name())
              + " has an empty digital or physical range, so its amplitudes are uncalibrated.");
    }
    return Scale.NONE.times(factor);
  }

  long bytes() {
    return (long) samplesPerRecord * type.bytes();
  }

  /** Puts this signal's samples of the record at a byte offset into an array. */
  void decode(ByteBuffer block, int record, float[] into, int start) {
    int at = record + (int) offset;
    if (codeMask == 0) {
      type.decode(block, at, type.bytes(), scale, into, start, samplesPerRecord);
      return;
    }
    for (int i = 0; i < samplesPerRecord; i++) {
      into[start + i] = (int) type.get(block, at + i * type.bytes()) & codeMask;
    }
  }
}
