package org.erplens.io.edf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.erplens.data.Channel;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.Origin;
import org.erplens.io.parse.SampleType;
import org.erplens.io.parse.Scale;
import org.erplens.io.parse.Units;
import org.erplens.util.Text;

/**
 * The header of an EDF, EDF+ or BDF file (Kemp and Olivan 2003).
 *
 * @param statedRecords -1 while the recorder has not closed the file
 * @param discontinuous whether there may be gaps between records
 * @param annotations the signals that hold text
 */
record EdfHeader(
    Records records, long statedRecords, boolean discontinuous, List<Trace> annotations) {
  private static final int BLOCK = 256;
  private static final int STATUS_BITS = 0xFFFFFF;

  /** The fields of a signal, each stored for all signals in a row. */
  private enum Field {
    LABEL(0, 16),
    UNIT(96, 8),
    PHYSICAL_MINIMUM(104, 8),
    PHYSICAL_MAXIMUM(112, 8),
    DIGITAL_MINIMUM(120, 8),
    DIGITAL_MAXIMUM(128, 8),
    SAMPLES_PER_RECORD(216, 8);

    private final int start;
    private final int width;

    Field(int start, int width) {
      this.start = start;
      this.width = width;
    }

    String text(ByteBuffer signals, int index) {
      return BinaryFile.text(signals, start * (signals.limit() / BLOCK) + index * width, width);
    }

    double number(ByteBuffer signals, int index) {
      return parse(
          text(signals, index),
          "the " + Text.lower(name()).replace('_', ' ') + " of signal " + (index + 1));
    }
  }

  static EdfHeader read(BinaryFile file, ReadSettings settings, Progress progress)
      throws IOException {
    boolean bdf = file.startsWith("\u00ffBIOSEMI");
    if (!bdf && !file.startsWith("0 ") && !file.startsWith("0\0")) {
      throw Faults.foreign("an EDF or BDF file");
    }
    ByteBuffer fixed = file.read(0, BLOCK);
    int count =
        Limits.channels((long) parse(BinaryFile.text(fixed, 252, 4), "the count of signals"));
    int headerBytes = BLOCK * (count + 1);
    if (parse(BinaryFile.text(fixed, 184, 8), "the header's size") != headerBytes) {
      throw Faults.damaged("the header's size does not fit its " + Text.count(count, "signal"));
    }
    ByteBuffer signals = file.read(BLOCK, headerBytes - BLOCK);
    List<Trace> traces = new ArrayList<>();
    List<Trace> annotations = new ArrayList<>();
    SampleType type = bdf ? SampleType.INT24 : SampleType.INT16;
    long offset = 0;
    for (int index = 0; index < count; index++) {
      double samples = Field.SAMPLES_PER_RECORD.number(signals, index);
      if (samples < 0 || samples > Integer.MAX_VALUE || samples != Math.rint(samples)) {
        throw Faults.damaged(
            "signal " + (index + 1) + " has " + Text.number(samples) + " samples in a record");
      }
      String unit = Field.UNIT.text(signals, index);
      Channel channel = Trace.channel(Field.LABEL.text(signals, index), unit, index);
      if (channel.name().matches("(?i)[EB]DF Annotations")) {
        annotations.add(new Trace(channel, unit, type, (int) samples, Scale.NONE, offset, 0));
      } else if (samples > 0) {
        Scale ranges =
            Scale.between(
                Field.DIGITAL_MINIMUM.number(signals, index),
                Field.DIGITAL_MAXIMUM.number(signals, index),
                Field.PHYSICAL_MINIMUM.number(signals, index),
                Field.PHYSICAL_MAXIMUM.number(signals, index));
        Scale scale = Trace.scale(channel, ranges, Units.factor(channel, unit, settings), progress);
        traces.add(
            new Trace(
                channel,
                unit,
                type,
                (int) samples,
                scale,
                offset,
                bdf && channel.name().equalsIgnoreCase("Status") ? STATUS_BITS : 0));
      }
      offset += ((long) samples) * type.bytes();
    }
    return new EdfHeader(
        new Records(
            headerBytes,
            offset,
            parse(BinaryFile.text(fixed, 244, 8), "the duration of a record"),
            traces),
        (long) parse(BinaryFile.text(fixed, 236, 8), "the count of records"),
        BinaryFile.text(fixed, 192, 44).matches("(?s)[EB]DF\\+D.*"),
        annotations);
  }

  private static double parse(String text, String what) {
    double number = Text.parse(text.replace(',', '.'));
    if (!Double.isFinite(number)) {
      throw Faults.damaged(
          "in its header, " + what + " is " + Faults.quote(text) + ", which is no number");
    }
    return number;
  }

  /** The start, from dd.mm.yy and hh.mm.ss, in seconds from 1970; NaN if it is no date. */
  static double startSeconds(BinaryFile file) throws IOException {
    String start = BinaryFile.text(file.read(168, 16), 0, 16);
    return Origin.secondsOf(
        start.replaceFirst(
            "(..).(..).(..)(..).(..).(..)",
            (start.matches(".{6}(8[5-9]|9.).*") ? "19" : "20") + "$3-$2-$1 $4:$5:$6"));
  }

  /**
   * The subject in the field of so many bytes after the version. EDF+ and GDF start it with a code,
   * and go on with sex, birthday or name.
   */
  static Map<String, String> patient(Path file, int bytes) throws IOException {
    try (BinaryFile data = new BinaryFile(file, ByteOrder.LITTLE_ENDIAN)) {
      String field = BinaryFile.text(data.read(8, bytes), 0, bytes);
      return Map.of(TrialTable.SUBJECT, field.replaceFirst(" [MFX]( .*)?$", ""));
    }
  }
}
