package org.erplens.io.egi;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.io.FormatReader;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Frames;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.SampleType;
import org.erplens.io.parse.Scale;
import org.erplens.io.trigger.Triggers;
import org.scijava.plugin.Plugin;

/** Reads the continuous "simple binary" export of EGI's Net Station. */
@Plugin(type = FormatReader.class, name = "egi", label = "EGI simple binary")
public final class SimpleBinaryReader implements FormatReader {
  private static final int HEADER_BYTES = 36;
  private static final List<SampleType> TYPES =
      List.of(SampleType.INT16, SampleType.FLOAT32, SampleType.FLOAT64);

  @Override
  public List<String> extensions() {
    return List.of(".raw");
  }

  @Override
  public boolean isRecording(Path file) throws IOException {
    try (BinaryFile data = new BinaryFile(file, ByteOrder.BIG_ENDIAN)) {
      return version(data) > 0;
    }
  }

  @Override
  public Signals read(Path file, ReadSettings settings, Progress progress) throws IOException {
    try (BinaryFile data = new BinaryFile(file, ByteOrder.BIG_ENDIAN)) {
      int version = version(data);
      if (version == 0) {
        throw Faults.foreign("an EGI simple binary file");
      } else if (version % 2 == 1) {
        throw UserError.of(
            "It holds segments, and does not say where in them the stimulus lies.",
            "Export the continuous recording, or the segments as MFF.");
      }
      ByteBuffer header = data.read(0, HEADER_BYTES);
      double rateHz = Faults.rateOr(header.getChar(20), settings.rateHz());
      int count = Limits.channels(header.getChar(22));
      int kinds = Limits.channels(count + (long) header.getChar(34)) - count;
      ByteBuffer codes = data.read(HEADER_BYTES, 4L * kinds);
      // Without bits and a range, the samples are microvolts already.
      double gain =
          header.getChar(26) == 0 || header.getChar(28) == 0
              ? 1
              : Math.scalb((double) header.getChar(28), -header.getChar(26));
      List<Scale> scales =
          IntStream.range(0, count + kinds)
              .mapToObj(row -> Scale.NONE.times(row < count ? gain : 1))
              .toList();
      Frames frames = new Frames(TYPES.get(version / 2 - 1), scales, scales.size());
      long start = HEADER_BYTES + 4L * kinds;
      long stated = Integer.toUnsignedLong(header.getInt(30));
      long found = Math.min(stated, (data.size() - start) / frames.frameBytes());
      float[] all = frames.readInterleaved(data, start, found, progress);
      if (found < stated) {
        Faults.warnCutOff(progress, found / rateHz, stated / rateHz);
      }
      // Each kind of event has a row after the channels, which is set for as long as one lasts.
      int length = (int) found;
      List<Event> events = new ArrayList<>();
      for (int at = count * length; at < all.length; at++) {
        if (all[at] != 0 && (at % length == 0 || all[at - 1] == 0)) {
          events.add(
              new Event(
                  at % length / rateHz, BinaryFile.text(codes, 4 * (at / length - count), 4)));
          Limits.checkEvents(events.size());
        }
      }
      Limits.checkMemory(4.0 * all.length + 4.0 * count * length);
      List<Channel> channels =
          IntStream.rangeClosed(1, count).mapToObj(number -> Channel.named("E" + number)).toList();
      return Triggers.choose(
          new Recording(Arrays.copyOf(all, count * length), rateHz, channels, events),
          settings,
          progress);
    }
  }

  /**
   * 2, 4 and 6 are continuous, and each odd number after them is in segments. 0 for any other file.
   */
  private static int version(BinaryFile data) throws IOException {
    int version = data.size() < HEADER_BYTES ? 0 : data.read(0, 4).getInt();
    return version >= 2 && version <= 7 ? version : 0;
  }
}
