package org.erplens.io.neuroscan;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.io.FormatReader;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Frames;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.SampleType;
import org.erplens.io.parse.Scale;
import org.erplens.io.parse.Stretches;
import org.erplens.io.trigger.Triggers;
import org.erplens.util.Text;
import org.scijava.plugin.Plugin;

/** Reads the continuous recordings of Neuroscan's Scan, of 16 or 32 bits. */
@Plugin(type = FormatReader.class, name = "neuroscan", label = "Neuroscan")
public final class CntReader implements FormatReader {
  private static final int SETUP_BYTES = 900;
  private static final int ELECTRODE_BYTES = 75;
  private static final int TABLE_HEAD_BYTES = 9;
  private static final double COUNTS_PER_UNIT = 204.8;
  // The upper half of an event's fourth byte.
  private static final int REJECT = 0xC;
  private static final int ACCEPT = 0xD;
  private static final Set<Integer> PAUSES = Set.of(0xB, 0xE);

  /**
   * An entry of the table of events. Its place is in bytes from the first sample, or in samples.
   */
  private record Entry(
      int stimulus, int keyboard, int keypad, int flag, long place, boolean inSamples) {}

  @Override
  public List<String> extensions() {
    return List.of(".cnt");
  }

  @Override
  public Signals read(Path file, ReadSettings settings, Progress progress) throws IOException {
    try (BinaryFile data = new BinaryFile(file, ByteOrder.LITTLE_ENDIAN)) {
      if (!data.startsWith("Version")) {
        throw Faults.foreign("a Neuroscan file");
      }
      ByteBuffer setup = data.read(0, SETUP_BYTES);
      int count = Limits.channels(setup.getChar(370));
      double rateHz = Faults.rateOr(setup.getChar(376), settings.rateHz());
      ByteBuffer electrodes = data.read(SETUP_BYTES, (long) ELECTRODE_BYTES * count);
      long start = SETUP_BYTES + (long) ELECTRODE_BYTES * count;
      long table = Integer.toUnsignedLong(setup.getInt(886));
      if (data.size() > 1L << 32) {
        throw Faults.unsupported("more than 4 GB, at which the place of its events overflows");
      }
      boolean whole = table > start && table + TABLE_HEAD_BYTES <= data.size();
      long bytes = (table > start ? Math.min(table, data.size()) : data.size()) - start;
      long stated = setup.getInt(864);
      for (int size = 4; stated > 0 && size >= 2; size -= 2) {
        // Scan clips a recording without moving the table, and leaves an older one after the
        // samples.
        bytes =
            isTable(data, start + stated * count * size, start + bytes)
                ? stated * count * size
                : bytes;
      }
      List<Entry> entries = whole ? entries(data, table, start, progress) : List.of();
      SampleType type = sampleType(data, start, bytes, count, stated, entries, progress);
      List<Channel> channels = new ArrayList<>();
      List<Scale> scales = new ArrayList<>();
      for (int at = 0; at < electrodes.limit(); at += ELECTRODE_BYTES) {
        String name = BinaryFile.text(electrodes, at, 10);
        channels.add(
            Channel.named(name.isEmpty() ? "Ch" + (channels.size() + 1) : name)
                .withBad(electrodes.get(at + 14) != 0));
        double gain =
            (double) electrodes.getFloat(at + 59) * electrodes.getFloat(at + 71) / COUNTS_PER_UNIT;
        scales.add(new Scale(gain, -gain * electrodes.getShort(at + 47)));
      }
      Frames frames = new Frames(type, scales, count);
      long length = bytes / frames.frameBytes();
      if (!whole) {
        progress.warn(
            "The data end early, before the table of events. The first "
                + Text.number(length / rateHz)
                + " s were read, without events.");
      }
      float[] samples =
          samples(data, start, length, frames, setup.getInt(894) / type.bytes(), progress);
      List<Integer> gaps =
          entries.stream()
              .filter(entry -> PAUSES.contains(entry.flag()))
              .map(entry -> (int) sample(entry, frames))
              .toList();
      List<Event> events = events(entries, frames, rateHz, length);
      List<Event> inside =
          events.stream().filter(event -> event.onsetSeconds() * rateHz < length + 0.5).toList();
      Stretches.warnLost(events.size() - inside.size(), progress);
      return Triggers.choose(
          new Recording(samples, rateHz, channels, inside, gaps, List.of()), settings, progress);
    }
  }

  /** The first SynAmps stores a block of each channel in turn. */
  private static float[] samples(
      BinaryFile data, long start, long length, Frames frames, int block, Progress progress)
      throws IOException {
    if (block <= 1) {
      return frames.readInterleaved(data, start, length, progress);
    }
    int count = frames.storedChannels();
    float[] samples = Limits.samples(count, length - length % block);
    int total = samples.length / count;
    for (int from = 0; from < total; from += block) {
      float[] part =
          frames.readByChannel(
              data, start + (long) from * frames.frameBytes(), block, block, progress);
      for (int channel = 0; channel < count; channel++) {
        System.arraycopy(part, channel * block, samples, channel * total + from, block);
      }
    }
    return samples;
  }

  /** No field tells the size of a sample, and that for their count is often empty or wrong. */
  private static SampleType sampleType(
      BinaryFile data,
      long start,
      long bytes,
      int count,
      long stated,
      List<Entry> entries,
      Progress progress)
      throws IOException {
    int wide = 4 * count;
    if (bytes == stated * wide) {
      return SampleType.INT32;
    } else if (entries.stream()
        .anyMatch(entry -> !entry.inSamples() && entry.place() % wide != 0)) {
      return SampleType.INT16;
    }
    // From one sample of 32 bits to the next, the upper half changes far less than the lower one.
    long frames = Math.min(bytes / wide, 1 + (1 << 18) / wide);
    ByteBuffer some = data.read(start + (bytes / wide - frames) / 2 * wide, frames * wide);
    double[] changes = new double[2];
    for (int at = wide; at < some.limit(); at += 2) {
      changes[at / 2 % 2] +=
          Math.log1p(Math.abs((short) (some.getShort(at) - some.getShort(at - wide))));
    }
    SampleType type = changes[1] < changes[0] / 2 ? SampleType.INT32 : SampleType.INT16;
    if (bytes != stated * count * type.bytes()) {
      progress.note(
          "Its header does not tell the size of a sample. By their look, they have "
              + 8 * type.bytes()
              + " bits.");
    }
    return type;
  }

  /** Whether the head of a table of events lies at a place, and its rows before an end. */
  private static boolean isTable(BinaryFile data, long place, long end) throws IOException {
    if (place < 0 || place + TABLE_HEAD_BYTES > end) {
      return false;
    }
    ByteBuffer head = data.read(place, TABLE_HEAD_BYTES);
    int size = head.getInt(1);
    return head.get(0) >= 1
        && head.get(0) <= 3
        && size >= 0
        && size <= end - place
        && size % (head.get(0) == 1 ? 8 : 19) == 0
        && head.getInt(5) == 0;
  }

  private static List<Entry> entries(BinaryFile data, long table, long start, Progress progress)
      throws IOException {
    ByteBuffer head = data.read(table, TABLE_HEAD_BYTES);
    int kind = head.get(0);
    if (kind < 1 || kind > 3 || head.getInt(1) < 0) {
      throw Faults.damaged("its table of events is not where its header says");
    }
    int each = kind == 1 ? 8 : 19;
    long size = Math.min(head.getInt(1), data.size() - table - TABLE_HEAD_BYTES);
    if (size < head.getInt(1)) {
      progress.warn(
          "The table of events is cut off, so the last "
              + Text.count(head.getInt(1) / each - size / each, "event")
              + " are missing.");
    }
    Limits.checkEvents(size / each);
    ByteBuffer rows = data.read(table + TABLE_HEAD_BYTES, size);
    return IntStream.range(0, (int) (size / each))
        .map(row -> row * each)
        .mapToObj(
            at ->
                new Entry(
                    rows.getChar(at),
                    rows.get(at + 2) & 0xFF,
                    rows.get(at + 3) & 0xF,
                    (rows.get(at + 3) >> 4) & 0xF,
                    Integer.toUnsignedLong(rows.getInt(at + 4)) - (kind == 3 ? 0 : start),
                    kind == 3))
        .toList();
  }

  private static List<Event> events(
      List<Entry> entries, Frames frames, double rateHz, long length) {
    List<Event> events = new ArrayList<>();
    double rejectedFrom = Double.NaN;
    for (Entry entry : entries) {
      double onset = sample(entry, frames) / rateHz;
      if (entry.stimulus() != 0) {
        events.add(new Event(onset, String.valueOf(entry.stimulus())));
      }
      if (entry.keypad() != 0) {
        events.add(new Event(onset, "R" + entry.keypad()));
      }
      if (entry.keyboard() != 0) {
        events.add(new Event(onset, "Key" + entry.keyboard()));
      }
      if (entry.flag() == REJECT && Double.isNaN(rejectedFrom)) {
        rejectedFrom = onset;
      } else if (entry.flag() == ACCEPT && !Double.isNaN(rejectedFrom)) {
        events.add(Event.lasting(rejectedFrom, "BAD_rejected", onset - rejectedFrom));
        rejectedFrom = Double.NaN;
      }
    }
    if (!Double.isNaN(rejectedFrom)) {
      events.add(Event.lasting(rejectedFrom, "BAD_rejected", length / rateHz - rejectedFrom));
    }
    return events;
  }

  private static long sample(Entry entry, Frames frames) {
    return entry.inSamples() ? entry.place() : entry.place() / frames.frameBytes();
  }
}
