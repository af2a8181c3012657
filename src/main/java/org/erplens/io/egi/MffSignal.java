package org.erplens.io.egi;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.erplens.data.Progress;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.SampleType;
import org.erplens.io.parse.Scale;

/**
 * The blocks of an MFF signal file. Each holds one channel after another, as floats.
 *
 * @param firstSamples of each block, and after them the count of all samples
 */
record MffSignal(int channels, double rateHz, List<Long> positions, List<Long> firstSamples) {
  static MffSignal of(BinaryFile data, Progress progress) throws IOException {
    List<Long> positions = new ArrayList<>();
    List<Long> firstSamples = new ArrayList<>(List.of(0L));
    int channels = 0;
    int rate = 0;
    long bytes = 0;
    long position = 0;
    while (position + 16 <= data.size()) {
      progress.checkCancelled();
      ByteBuffer head = data.read(position, 16);
      // A block of the same form as the last has no header but the 0 that says so.
      long start = position + 4;
      if (head.getInt(0) == 1) {
        int count = Limits.channels(head.getInt(12));
        int format = data.read(position + 16 + 4L * count, 4).getInt();
        bytes = head.getInt(8);
        if ((format & 0xFF) != Float.SIZE) {
          throw Faults.unsupported("samples of " + (format & 0xFF) + " bits");
        } else if ((channels > 0 && (count != channels || format >> 8 != rate))
            || head.getInt(4) < 16 + 8 * count
            || bytes < 1
            || bytes % (4L * count) != 0) {
          throw Faults.damaged("the blocks of its signal do not fit together");
        }
        channels = count;
        rate = format >> 8;
        start = position + head.getInt(4);
      } else if (head.getInt(0) != 0 || channels == 0) {
        throw Faults.damaged("a block of its signal has no header");
      }
      if (start + bytes > data.size()) {
        break;
      }
      firstSamples.add(firstSamples.get(positions.size()) + bytes / (4L * channels));
      positions.add(start);
      Limits.checkEvents(positions.size());
      position = start + bytes;
    }
    if (positions.isEmpty()) {
      throw Faults.damaged("its signal ends before its first block does");
    } else if (position < data.size()) {
      Faults.warnPartial(
          progress,
          "block",
          Math.max(1, position + 4 + bytes - data.size()),
          firstSamples.get(positions.size()) / (double) rate);
    }
    return new MffSignal(channels, rate, positions, firstSamples);
  }

  float[] read(BinaryFile data, List<Scale> scales, Progress progress) throws IOException {
    float[] samples = Limits.samples(channels, firstSamples.get(positions.size()));
    int total = samples.length / channels;
    for (int block = 0; block < positions.size(); block++) {
      int first = firstSamples.get(block).intValue();
      int length = firstSamples.get(block + 1).intValue() - first;
      ByteBuffer bytes = data.read(positions.get(block), 4L * channels * length);
      for (int channel = 0; channel < channels; channel++) {
        SampleType.FLOAT32.decode(
            bytes,
            4 * channel * length,
            4,
            scales.get(channel),
            samples,
            channel * total + first,
            length);
      }
      progress.checkCancelled();
      progress.advance("Reading", block + 1, positions.size());
    }
    return samples;
  }
}
