package org.erplens.signal.repair;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.signal.Channels;
import org.erplens.signal.Vectors;

/**
 * New channels as weighted sums of old ones. References, interpolation and the removal of
 * components are all of this form, and so give the same result before and after any filter.
 *
 * @param weights one row per new channel
 */
record Mixing(List<Channel> channels, double[][] weights) {
  private static final int BLOCK = 2048;

  /** Changes nothing, until its weights are edited. */
  static Mixing identity(List<Channel> channels) {
    double[][] weights = new double[channels.size()][channels.size()];
    for (int channel = 0; channel < weights.length; channel++) {
      weights[channel][channel] = 1;
    }
    return new Mixing(channels, weights);
  }

  /** Subtracts the mean of the given channels from every EEG channel. */
  static Mixing reference(List<Channel> channels, int[] reference) {
    Mixing mixing = identity(channels);
    for (int channel : Channels.eeg(channels)) {
      for (int other : reference) {
        mixing.weights[channel][other] -= 1.0 / reference.length;
      }
    }
    return mixing;
  }

  /** Adds a channel that is zero throughout. */
  static Mixing adding(List<Channel> channels, Channel added) {
    double[][] weights = Arrays.copyOf(identity(channels).weights, channels.size() + 1);
    weights[channels.size()] = new double[channels.size()];
    return new Mixing(Stream.concat(channels.stream(), Stream.of(added)).toList(), weights);
  }

  Recording apply(Recording recording, Progress progress) {
    int length = recording.length();
    float[] mixed = new float[Math.multiplyExact(channels.size(), length)];
    // Blocks in arrays of their own stay in the cache, and let the compiler use vector units.
    float[][] inputs = new float[recording.channels().size()][BLOCK];
    float[] sum = new float[BLOCK];
    for (int start = 0; start < length; start += BLOCK) {
      progress.checkCancelled();
      int count = Math.min(BLOCK, length - start);
      for (int input = 0; input < inputs.length; input++) {
        System.arraycopy(recording.samples(), input * length + start, inputs[input], 0, count);
      }
      for (int output = 0; output < weights.length; output++) {
        Arrays.fill(sum, 0);
        for (int input = 0; input < inputs.length; input++) {
          if (weights[output][input] != 0) {
            Vectors.addScaled(sum, inputs[input], (float) weights[output][input]);
          }
        }
        System.arraycopy(sum, 0, mixed, output * length + start, count);
      }
    }
    return recording.withSamples(mixed, channels);
  }
}
