package org.erplens.io.brainvision;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Frames;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.SampleType;
import org.erplens.io.parse.Scale;
import org.erplens.io.parse.TextFile;
import org.erplens.io.text.Decimals;
import org.erplens.util.Text;

/**
 * The samples that a BrainVision header describes: binary or text, interleaved or by channel.
 *
 * @param scales one per channel
 * @param hiddenChannels stored after the others, but not in the header
 */
record DataFile(Path file, Ini header, List<Scale> scales, int hiddenChannels, double rateHz) {
  private static final String BINARY = "Binary Infos";
  private static final String ASCII = "ASCII Infos";

  float[] read(Progress progress) throws IOException {
    boolean byChannel = choice("DataOrientation", "MULTIPLEXED", "VECTORIZED");
    // The default is text, but headers that leave the format out do describe a binary one.
    boolean binary =
        header.text(Ini.COMMON, "DataFormat").isEmpty()
            ? !header.section(BINARY).isEmpty()
            : choice("DataFormat", "ASCII", "BINARY");
    long stated = (long) header.number(Ini.COMMON, "DataPoints", 0);
    return binary ? readBinary(byChannel, stated, progress) : readText(byChannel, stated, progress);
  }

  /** Whether a key has the second of its two values. The first is its default. */
  private boolean choice(String key, String first, String second) {
    String value = header.text(Ini.COMMON, key);
    if (!value.isEmpty() && !value.equalsIgnoreCase(first) && !value.equalsIgnoreCase(second)) {
      throw Faults.unsupported("the " + key + " " + Faults.quote(value));
    }
    return value.equalsIgnoreCase(second);
  }

  private float[] readBinary(boolean byChannel, long stated, Progress progress) throws IOException {
    String format = header.text(BINARY, "BinaryFormat");
    SampleType type =
        switch (Text.lower(format)) {
          case "", "int_16" -> SampleType.INT16;
          case "uint_16" -> SampleType.UINT16;
          case "int_32" -> SampleType.INT32;
          case "ieee_float_32" -> SampleType.FLOAT32;
          case "ieee_float_64" -> SampleType.FLOAT64;
          default -> throw Faults.unsupported("the BinaryFormat " + Faults.quote(format));
        };
    if (header.number(BINARY, "ChannelOffset", 0) + header.number(BINARY, "SegmentHeaderSize", 0)
        > 0) {
      throw Faults.unsupported("headers between its channels or segments");
    }
    // The byte order is an option of the integer formats only.
    boolean bigEndian =
        header.text(BINARY, "UseBigEndianOrder").equalsIgnoreCase("YES")
            && !Text.lower(format).startsWith("ieee");
    Frames frames = new Frames(type, scales, scales.size() + hiddenChannels);
    try (BinaryFile data =
        new BinaryFile(file, bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)) {
      long start = (long) header.number(BINARY, "DataOffset", 0);
      long bytes =
          Math.max(0, data.size() - start - (long) header.number(BINARY, "TrailerSize", 0));
      long found = bytes / frames.frameBytes();
      long spare = bytes % frames.frameBytes();
      if (byChannel && stated > 0) {
        long ofLastChannel = bytes / type.bytes() - (frames.storedChannels() - 1L) * stated;
        if (ofLastChannel < 1 || found > stated) {
          throw mismatch();
        }
        return frames.readByChannel(
            data,
            start,
            stated,
            length(Math.min(stated, ofLastChannel), stated, 0, progress),
            progress);
      } else if (byChannel && spare > 0) {
        throw mismatch();
      }
      long length = length(found, stated, spare == 0 ? 0 : frames.frameBytes() - spare, progress);
      return byChannel
          ? frames.readByChannel(data, start, length, length, progress)
          : frames.readInterleaved(data, start, length, progress);
    }
  }

  private float[] readText(boolean byChannel, long stated, Progress progress) throws IOException {
    int count = scales.size();
    List<float[]> rows = rows(progress);
    if (rows.isEmpty() || (byChannel && rows.size() != count)) {
      throw mismatch();
    }
    int width = byChannel ? rows.get(0).length : count;
    int lastWidth = rows.get(rows.size() - 1).length;
    if (lastWidth > width
        || rows.stream().limit(rows.size() - 1L).anyMatch(row -> row.length != width)) {
      throw mismatch();
    }
    long found = byChannel ? lastWidth : rows.size() - (lastWidth < width ? 1 : 0);
    int length =
        (int)
            length(
                found,
                stated == 0 && lastWidth < width ? (byChannel ? width : rows.size()) : stated,
                0,
                progress);
    float[] samples = Limits.samples(count, length);
    for (int channel = 0; channel < count; channel++) {
      for (int sample = 0; sample < length; sample++) {
        float value = byChannel ? rows.get(channel)[sample] : rows.get(sample)[channel];
        samples[channel * length + sample] = (float) (value * scales.get(channel).gain());
      }
    }
    return samples;
  }

  private List<float[]> rows(Progress progress) throws IOException {
    Decimals decimals =
        header.text(ASCII, "DecimalSymbol").equals(",") ? Decimals.COMMA : Decimals.POINT;
    double skippedLines = header.number(ASCII, "SkipLines", 0);
    double skippedColumns = header.number(ASCII, "SkipColumns", 0);
    Limits.checkMemory((double) Files.size(file));
    List<float[]> rows = new ArrayList<>();
    try (BufferedReader text = TextFile.open(file)) {
      long number = 0;
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        progress.checkCancelled();
        if (++number <= skippedLines || line.isBlank()) {
          continue;
        }
        StringTokenizer cells =
            new StringTokenizer(line, decimals == Decimals.COMMA ? " \t;" : " \t;,");
        FloatBuffer row = FloatBuffer.allocate(cells.countTokens());
        for (int column = 0; cells.hasMoreTokens(); column++) {
          String cell = cells.nextToken();
          double value = column < skippedColumns ? 0 : decimals.parse(cell);
          if (Double.isNaN(value) && !cell.equalsIgnoreCase("nan") && !cell.equals("-")) {
            throw UserError.in(
                file,
                "Line " + number + " has " + Faults.quote(cell) + " where a number must be.",
                "Check DecimalSymbol, SkipLines and SkipColumns in its header.");
          } else if (column >= skippedColumns && !cell.equals("-")) {
            row.put((float) value);
          }
        }
        rows.add(Arrays.copyOf(row.array(), row.position()));
      }
    }
    return rows;
  }

  /** The samples to read, with a warning if they are not those that there should be. */
  private long length(long found, long stated, long missingBytes, Progress progress) {
    if (found < 1) {
      throw UserError.of(
          "Its data file " + FileNames.name(file) + " holds no samples.",
          "Copy or export it again.");
    } else if (found < stated) {
      Faults.warnCutOff(progress, found / rateHz, stated / rateHz);
    } else if (stated > 0 && found > stated) {
      progress.warn(
          "Its header states "
              + stated
              + " samples, but "
              + FileNames.name(file)
              + " holds "
              + found
              + ". All were read.");
    } else if (missingBytes > 0) {
      Faults.warnPartial(progress, "sample", missingBytes, found / rateHz);
    }
    return found;
  }

  private UserError mismatch() {
    return UserError.of(
        "Its data file "
            + FileNames.name(file)
            + " does not divide into the "
            + Text.count(scales.size(), "channel")
            + " that it describes.",
        "Check that the two files belong together, and copy or export them again.");
  }
}
