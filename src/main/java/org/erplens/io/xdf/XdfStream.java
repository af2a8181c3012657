package org.erplens.io.xdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.erplens.data.Progress;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.SampleType;
import org.erplens.io.parse.TextFile;
import org.erplens.util.Text;

/** One stream of a file: its header, its clock, and where its samples lie. */
final class XdfStream {
  /** Takes a sample whose values start at the buffer's position. */
  @FunctionalInterface
  interface Samples {
    void accept(int index, ByteBuffer values);
  }

  private record Chunk(long position, long bytes, boolean cutOff) {}

  private final StreamInfo info;
  private final Offsets offsets = new Offsets();
  private final List<Chunk> chunks = new ArrayList<>();

  XdfStream(StreamInfo info) {
    this.info = info;
  }

  StreamInfo info() {
    return info;
  }

  Offsets offsets() {
    return offsets;
  }

  void addChunk(long position, long bytes, boolean cutOff) {
    chunks.add(new Chunk(position, bytes, cutOff));
  }

  /** Whether any chunk is long enough to hold a sample. */
  boolean hasSamples() {
    SampleType format = info.format();
    return chunks.stream()
        .anyMatch(
            chunk ->
                chunk.bytes()
                    >= 3L + (long) info.channels().size() * (format == null ? 2 : format.bytes()));
  }

  /** Passes on each whole sample, and returns their times on the recorder's clock. */
  double[] read(BinaryFile file, Samples samples, Progress progress) throws IOException {
    DoubleStream.Builder stamps = DoubleStream.builder();
    double stamp = 0;
    int index = 0;
    for (Chunk chunk : chunks) {
      progress.checkCancelled();
      ByteBuffer content = file.read(chunk.position(), chunk.bytes());
      long count = length(content);
      for (; count > 0 && content.hasRemaining(); count--) {
        int stampBytes = content.get();
        if ((stampBytes != 0 && stampBytes != 8) || content.remaining() < stampBytes) {
          break;
        }
        // A sample without a stamp follows the last at the stream's rate.
        stamp =
            stampBytes == 8
                ? content.getDouble()
                : stamp + (info.rateHz() > 0 ? 1 / info.rateHz() : 0);
        int end = endOfValues(content);
        if (end < 0 || !Double.isFinite(stamp)) {
          break;
        }
        samples.accept(index++, content);
        stamps.add(stamp);
        content.position(end);
      }
      if (count != 0 && !chunk.cutOff()) {
        throw Faults.damaged(
            "the samples of the stream " + Faults.quote(info.name()) + " do not fit their chunk");
      }
      Limits.checkMemory(16.0 * index);
    }
    double[] times = stamps.build().toArray();
    offsets.correct(times);
    Arrays.setAll(times, sample -> times[sample] - info.lagSeconds());
    return times;
  }

  /** The values of a sample as text. */
  List<String> texts(ByteBuffer values) {
    SampleType format = info.format();
    List<String> texts = new ArrayList<>();
    for (int channel = 0; channel < info.channels().size(); channel++) {
      if (format == null) {
        byte[] bytes = new byte[(int) length(values)];
        values.get(bytes);
        texts.add(TextFile.decode(bytes).strip());
      } else {
        texts.add(Text.exact(format.get(values, values.position() + channel * format.bytes())));
      }
    }
    return texts;
  }

  /** Reads a length, whose first byte says how many it takes; -1 if there is none. */
  static long length(ByteBuffer content) {
    int bytes = content.hasRemaining() ? content.get() : 0;
    if (content.remaining() < bytes) {
      return -1;
    }
    return switch (bytes) {
      case 1 -> content.get() & 0xFF;
      case 4 -> Integer.toUnsignedLong(content.getInt());
      case 8 -> Math.max(-1, content.getLong());
      default -> -1;
    };
  }

  /** Where the sample at the buffer's position ends, or -1 if the buffer ends first. */
  private int endOfValues(ByteBuffer content) {
    SampleType format = info.format();
    if (format != null) {
      int bytes = info.channels().size() * format.bytes();
      return bytes <= content.remaining() ? content.position() + bytes : -1;
    }
    ByteBuffer ahead = content.duplicate().order(content.order());
    for (int channel = 0; channel < info.channels().size(); channel++) {
      long bytes = length(ahead);
      if (bytes < 0 || bytes > ahead.remaining()) {
        return -1;
      }
      ahead.position(ahead.position() + (int) bytes);
    }
    return ahead.position();
  }
}
