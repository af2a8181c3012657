package org.erplens.io.parse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.erplens.data.Progress;

/**
 * Samples of one type in a file without records, as BrainVision, EEGLAB and FIF store them.
 *
 * @param scales one per channel that is wanted
 * @param storedChannels those in the file; any beyond the wanted ones are passed over
 */
public record Frames(SampleType type, List<Scale> scales, int storedChannels) {
  /** The bytes of one sample of all channels. */
  public int frameBytes() {
    return storedChannels * type.bytes();
  }

  /** Reads all channels of the first sample, then of the second, and so on. */
  public float[] readInterleaved(BinaryFile file, long position, long length, Progress progress)
      throws IOException {
    float[] samples = Limits.samples(scales.size(), length);
    readInterleaved(file, position, (int) length, samples, 0, progress);
    return samples;
  }

  /** As above, into a longer recording from its sample {@code start} on. */
  public void readInterleaved(
      BinaryFile file, long position, int length, float[] samples, int start, Progress progress)
      throws IOException {
    int total = samples.length / scales.size();
    int perBlock = Math.min(length, Math.max(1, BinaryFile.BLOCK_BYTES / 4 / frameBytes()));
    ByteBuffer block = ByteBuffer.allocate(perBlock * frameBytes());
    for (int done = 0; done < length; done += perBlock) {
      progress.checkCancelled();
      int count = Math.min(perBlock, length - done);
      file.fill(block, position + (long) done * frameBytes(), count * frameBytes());
      for (int channel = 0; channel < scales.size(); channel++) {
        type.decode(
            block,
            channel * type.bytes(),
            frameBytes(),
            scales.get(channel),
            samples,
            channel * total + start + done,
            count);
      }
    }
  }

  /**
   * Reads the first {@code length} of the {@code storedLength} samples of one channel after
   * another.
   */
  public float[] readByChannel(
      BinaryFile file, long position, long storedLength, long length, Progress progress)
      throws IOException {
    float[] samples = Limits.samples(scales.size(), length);
    int perBlock = (int) Math.min(length, BinaryFile.BLOCK_BYTES / type.bytes());
    ByteBuffer block = ByteBuffer.allocate(perBlock * type.bytes());
    for (int channel = 0; channel < scales.size(); channel++) {
      for (int done = 0; done < length; done += perBlock) {
        progress.checkCancelled();
        int count = (int) Math.min(perBlock, length - done);
        file.fill(
            block, position + (channel * storedLength + done) * type.bytes(), count * type.bytes());
        type.decode(
            block,
            0,
            type.bytes(),
            scales.get(channel),
            samples,
            (int) (channel * length + done),
            count);
      }
    }
    return samples;
  }

  /**
   * Splits trials that lie end to end in each channel. Samples left over at the end are dropped.
   */
  public static List<float[]> cut(float[] samples, int channels, int trials, int length) {
    int total = samples.length / channels;
    if (trials == 1 && length == total) {
      return List.of(samples);
    }
    List<float[]> planes = new ArrayList<>();
    for (int trial = 0; trial < trials; trial++) {
      float[] plane = new float[channels * length];
      for (int channel = 0; channel < channels; channel++) {
        System.arraycopy(
            samples, channel * total + trial * length, plane, channel * length, length);
      }
      planes.add(plane);
    }
    return planes;
  }

  /** Splits trials that fill each channel end to end. */
  public static List<float[]> cut(float[] samples, int channels, int trials) {
    return cut(samples, channels, trials, samples.length / channels / trials);
  }
}
