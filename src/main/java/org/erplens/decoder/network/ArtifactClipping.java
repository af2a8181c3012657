package org.erplens.decoder.network;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.erplens.decoder.onnx.Graph;

/**
 * Limits what an artifact can do to a scaled trial. Values are clipped. If it damps, a row whose
 * mean square m is above 1 is divided by the fourth root of m, so that a noisy channel counts for
 * less.
 */
final class ArtifactClipping {
  private ArtifactClipping() {}

  /** Clips a trial of rows of {@code samples} values, in place. */
  static void apply(float[] values, int samples, float limit, boolean damps) {
    clip(values, limit);
    for (int start = 0; damps && start < values.length; start += samples) {
      float meanSquare = meanSquare(values, start, samples);
      if (meanSquare > 1) {
        float gain = gain(meanSquare);
        for (int i = start; i < start + samples; i++) {
          values[i] *= gain;
        }
      }
    }
  }

  /** Adds the same to a graph. */
  static void export(Graph graph, float limit, boolean damps) {
    String clipped = graph.clip(-limit, limit).last();
    if (damps) {
      graph.then("Mul", clipped).then("ReduceMean", Map.of("axes", List.of(2)));
      graph.then("Max", graph.scalar(1)).then("Pow", graph.scalar(-0.25)).then("Mul", clipped);
    }
  }

  /** Turns a gradient by the clipped values into one by the unclipped {@code values}, in place. */
  static void chain(float[] values, int samples, float limit, boolean damps, float[] gradient) {
    float[] clipped = values.clone();
    clip(clipped, limit);
    for (int start = 0; start < values.length; start += samples) {
      float meanSquare = damps ? meanSquare(clipped, start, samples) : 0;
      double along =
          IntStream.range(start, start + samples).mapToDouble(i -> gradient[i] * clipped[i]).sum();
      float gain = meanSquare > 1 ? gain(meanSquare) : 1;
      double pull = meanSquare > 1 ? along / (2.0 * samples * meanSquare) : 0;
      for (int i = start; i < start + samples; i++) {
        gradient[i] =
            Math.abs(values[i]) > limit ? 0 : (float) (gain * (gradient[i] - pull * clipped[i]));
      }
    }
  }

  private static void clip(float[] values, float limit) {
    for (int i = 0; i < values.length; i++) {
      // Few values are clipped, and Math.max is slow until Java has optimized it.
      if (Math.abs(values[i]) > limit) {
        values[i] = Math.copySign(limit, values[i]);
      }
    }
  }

  private static float gain(float meanSquare) {
    return (float) (1 / Math.sqrt(Math.sqrt(meanSquare)));
  }

  private static float meanSquare(float[] values, int start, int samples) {
    // Two sums, since each addition must wait for the one before it.
    float even = 0;
    float odd = 0;
    int i = start;
    for (; i + 1 < start + samples; i += 2) {
      even += values[i] * values[i];
      odd += values[i + 1] * values[i + 1];
    }
    return (even + odd + (i < start + samples ? values[i] * values[i] : 0)) / samples;
  }
}
